/** Splits a line of output into its words and its numbers. No human language is assumed. */
import { isUtf8 } from '../../toolchain/host/bytes.js';
import { groupBy } from '../../support/group-by.js';

/** What a number was shown to follow, by varying that source. Such a number is not a result. */
export type Tag = 'timer' | 'thread number' | 'team size' | 'setting' | 'address';

/** What other runs showed about a printed number. */
export interface Facts {
  tag?: Tag;
  /** A floating-point value before it was rounded for printing. */
  exact?: number;
  /** How far rounding errors can move that value. */
  noise?: number;
  /** The number that is expected in place of the printed one. */
  text?: string;
}

export interface NumberToken extends Facts {
  text: string;
  value: number;
}

export interface Line {
  /** Readable, and without facts. */
  text: string;
  /** The text with a NUL in place of each number. Lines that differ only in numbers share it. */
  template: string;
  numbers: NumberToken[];
}

/** A minus after a letter or a digit is a dash. */
export const NUMBER =
  /\b0x[\da-f]+|(?:(?<![\w.)\]-])-)?(?:\d+(?:\.\d+)?(?:e[-+]?\d{1,3}(?!\d))?|\b(?:inf|nan)\b)/gi;

/**
 * In a baseline's text, facts stand before their number between these characters. No program can
 * print them, since output has one character for each byte.
 */
const [OPEN, CLOSE] = ['\ue000', '\ue001'];
const FACTS = new RegExp(`${OPEN}([^${CLOSE}]*)${CLOSE}`, 'g');
const NUMBER_WITH_FACTS = new RegExp(`(?:${FACTS.source})?(${NUMBER.source})`, 'gi');

const writeFacts = (facts: Facts): string => OPEN + JSON.stringify(facts) + CLOSE;
export const withoutFacts = (text: string): string => text.replace(FACTS, '');

/** Text that is not UTF-8 keeps its bytes, since decoding would make all its letters the same. */
function decoded(bytes: string): string {
  if (!/[\x80-\xff]/.test(bytes)) return bytes;
  const buffer = Buffer.from(bytes, 'latin1');
  return isUtf8(buffer) ? buffer.toString() : bytes;
}

/** @param bytes One character for each byte. */
export function readLine(bytes: string): Line {
  const numbers: NumberToken[] = [];
  const marked = bytes.replace(
    NUMBER_WITH_FACTS,
    (_all, json: string | undefined, printed: string) => {
      const facts = json === undefined ? undefined : (JSON.parse(json) as Facts);
      const text = facts?.text ?? printed;
      numbers.push({ ...facts, text, value: Number(text.replace(/inf/i, 'Infinity')) });
      return '\0';
    },
  );
  // Padding depends on a number's width, so the spaces around a number are dropped.
  const template = decoded(marked)
    .replace(/\s+/g, ' ')
    .replace(/ ?\0 ?/g, '\0')
    .trim();
  let next = 0;
  const plain = bytes.includes(OPEN)
    ? bytes.replace(NUMBER_WITH_FACTS, () => numbers[next++]?.text ?? '')
    : bytes;
  return { text: decoded(plain), template, numbers };
}

/** Blank lines at the end, and a missing final newline, are ignored. */
export function readLines(bytes: string): Line[] {
  const lines = bytes.split('\n').map(readLine);
  while (lines.at(-1)?.template === '') lines.pop();
  return lines;
}

export function byTemplate<Item extends Line>(lines: readonly Item[]): Map<string, Item[]> {
  return groupBy(lines, ({ template }) => template);
}

/** Puts facts before numbers, in a text that is cut into writes. `factsOf` gets each line's index. */
export function withFacts(
  writes: readonly string[],
  factsOf: (row: number, column: number) => Facts | undefined,
): string[] {
  const insertions: [offset: number, text: string][] = [];
  let lineStart = 0;
  for (const [row, line] of writes.join('').split('\n').entries()) {
    for (const [column, { index }] of [...line.matchAll(NUMBER)].entries()) {
      const facts = factsOf(row, column);
      if (facts) insertions.push([lineStart + index, writeFacts(facts)]);
    }
    lineStart += line.length + 1;
  }
  let [start, next] = [0, 0];
  return writes.map((write) => {
    let [result, copied] = ['', 0];
    for (let entry; (entry = insertions[next]) && entry[0] < start + write.length; next++) {
      result += write.slice(copied, entry[0] - start) + entry[1];
      copied = entry[0] - start;
    }
    start += write.length;
    return result + write.slice(copied);
  });
}
