/** What a chat, a web page or a word processor leaves in a spec. It is hard to see, so errors name it. */

interface Cause {
  pattern: RegExp;
  /** What was meant. */
  plain: string;
  message: string;
}

export const ODD_SPACE = /[\u00a0\u2000-\u200a\u202f\u205f\u3000]/;
export const ODD_QUOTES =
  'typographic quotes are not quotes in YAML; type straight ones (" or \') in their place';

// prettier-ignore
const CAUSES: Cause[] = [
  { pattern: /^\s*(```|~~~).*/g, plain: '', message: "this line is a Markdown fence, which is not a part of the spec; remove it, and the one at the other end" },
  { pattern: new RegExp(ODD_SPACE, 'g'), plain: ' ', message: 'this line has a no-break space, or another special one; type plain spaces in their place' },
  { pattern: /[\u00ad\u200b-\u200f\u2060\ufeff]/g, plain: '', message: 'this line has an invisible character, such as a zero-width space; type the line again' },
  { pattern: /(?<=^[\t -]{0,40})\t/g, plain: '  ', message: 'this line is indented with a tab; YAML allows only spaces there' },
  { pattern: /[“”„]/g, plain: '"', message: ODD_QUOTES },
  { pattern: /[‘’]/g, plain: "'", message: ODD_QUOTES },
  { pattern: /[\u2010-\u2015\u2212]/g, plain: '-', message: 'this line has a typographic dash; type a plain minus (-) in its place' },
];

const MAX_TRIES = 20;

/**
 * These characters are fine in a comment or a test's text. So a line is blamed only if the errors
 * change when it is corrected.
 * @param errorsOf Gives equal texts for equal errors.
 */
export function findPasted(
  source: string,
  errorsOf: (source: string) => string,
): { line: number; message: string } | undefined {
  const [lines, errors] = [source.split('\n'), errorsOf(source)];
  for (const { pattern, plain, message } of CAUSES) {
    const corrected = lines.map((line) => line.replace(pattern, plain));
    const rows = [...lines.keys()].filter((row) => corrected[row] !== lines[row]);
    const helpsUpTo = (last: number): boolean =>
      errorsOf([...corrected.slice(0, last + 1), ...lines.slice(last + 1)].join('\n')) !== errors;
    if (rows.length === 0 || !helpsUpTo(lines.length)) continue;
    const row = rows.slice(0, MAX_TRIES).find(helpsUpTo) ?? rows[MAX_TRIES] ?? 0;
    return { line: row + 1, message };
  }
  return undefined;
}
