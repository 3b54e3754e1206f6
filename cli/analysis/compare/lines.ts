/** Splits a line of output into its words and its numbers. No human language is assumed. */

/**
 * The reasons why a number in a baseline may differ, each with the control character that is put
 * before such a number in the baseline's text.
 */
export const TAGS = { timer: '\x01', 'thread number': '\x02', 'team size': '\x03' } as const;
export type Tag = keyof typeof TAGS;

export interface NumberToken {
  text: string;
  value: number;
  tag?: Tag;
}

export interface Line {
  /** Readable, and without tags. */
  text: string;
  /** The text with a NUL in place of each number. Lines that differ only in numbers share it. */
  template: string;
  numbers: NumberToken[];
}

/** A minus after a letter or a digit is a dash. */
export const NUMBER =
  /(?:(?<![\w.)\]-])-)?(?:\d+(?:\.\d+)?(?:e[-+]?\d{1,3}(?!\d))?|\b(?:inf|nan)\b)/gi;
const TAG_CHARACTERS = `[${Object.values(TAGS).join('')}]`;
const TAGGED_NUMBER = new RegExp(`(${TAG_CHARACTERS})?(${NUMBER.source})`, 'gi');
const ANY_TAG = new RegExp(TAG_CHARACTERS, 'g');

export const withoutTags = (text: string): string => text.replace(ANY_TAG, '');

/** @param bytes One character for each byte. */
export function readLine(bytes: string): Line {
  const text = /[\x80-\xff]/.test(bytes) ? Buffer.from(bytes, 'latin1').toString() : bytes;
  const numbers: NumberToken[] = [];
  const marked = text.replace(
    TAGGED_NUMBER,
    (_all, character: string | undefined, number: string) => {
      const tag =
        character && (Object.keys(TAGS) as Tag[]).find((name) => TAGS[name] === character);
      numbers.push({
        text: number,
        value: Number(number.replace(/inf/i, 'Infinity')),
        ...(tag && { tag }),
      });
      return '\0';
    },
  );
  // Padding depends on a number's width, so the spaces around a number are dropped.
  const template = marked
    .replace(/\s+/g, ' ')
    .replace(/ ?\0 ?/g, '\0')
    .trim();
  return { text: withoutTags(text), template, numbers };
}

/** Blank lines at the end, and a missing final newline, are ignored. */
export function readLines(bytes: string): Line[] {
  const lines = bytes.split('\n').map(readLine);
  while (lines.at(-1)?.template === '') lines.pop();
  return lines;
}
