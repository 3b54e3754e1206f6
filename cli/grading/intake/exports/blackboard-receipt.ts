/**
 * The text file that Blackboard writes for each attempt. Its labels are in the course's language.
 *
 *     Name: FULL NAME (USERNAME)
 *     …
 *
 *     Submission Field:
 *     TYPED TEXT
 *
 *     Comments:
 *     …
 *
 *     Files:
 *     ⇥Original filename: NAME
 *     ⇥Filename: NAME IN THE EXPORT
 */

export interface Receipt {
  fullName: string | undefined;
  username: string | undefined;
  /** By the file's name in the export. */
  originalNames: Map<string, string>;
}

export function parseReceipt(text: string): Receipt {
  const [, fullName, username] = /^[^:：\n]*[:：](.*)\(([^()\n]+)\) *(?:\n|$)/.exec(text) ?? [];
  const files = text.matchAll(/^\t[^:\n]+: ([^/\\\n]+)\n\t[^:\n]+: (.+)$/gm);
  return {
    fullName: fullName?.trim(),
    username,
    originalNames: new Map(
      [...files].map(([, original = '', name = '']) => [name.trim(), original.trim()]),
    ),
  };
}

/** Code has lines such as `public:` too, so the text ends at the last heading but one. */
export function typedTextOf(receipt: string): string {
  const [field, ...later] = receipt.matchAll(/\n *\n\p{L}[\p{L} '’]*[:：] *\n/gu);
  if (!field) return '';
  const comments = later.find(([heading]) => heading.trim() === 'Comments:') ?? later.at(-2);
  return receipt.slice(field.index + field[0].length, comments?.index);
}
