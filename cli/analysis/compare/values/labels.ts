/** Tells a program's results from the numbers in its prompts and labels. */
import { byTemplate, type Line, NUMBER, type NumberToken } from '../lines.js';
import { isInteger } from '../numbers.js';

/** What a program's source says. */
export interface Literals {
  /** Its string literals, one on each line. */
  strings: string;
  numbers: number[];
}

export interface ValueRules {
  /** The first numbers of each of the test's inputs: its arguments, standard input and files. */
  inputs: number[][];
  /** Undefined for an output that the spec states. */
  expected: Literals | undefined;
  actual: Literals;
  /** Lines whose words are results, since another test has other words in their place. */
  words: { wanted: string[]; others: string[] };
  /** Lets any other value stand between the results. That is never for a verdict. */
  allowsExtras?: boolean;
}

/**
 * `text` stands in a string literal, `index` counts rows, `echo` repeats the input, and `constant`
 * is a number from the source among words, as in "Sum of 100 numbers".
 */
export type Label = 'text' | 'index' | 'echo' | 'constant';

export interface Value {
  token: NumberToken;
  line: Line;
  row: number;
  /** Undefined for a result. */
  label: Label | undefined;
}

/** Shorter text would be found in a string by chance. */
const LEAST_CONTEXT = 3;

/** Timers, and the other numbers that were shown to follow some source, are left out. */
export function valuesOf(lines: Line[], inputs: number[][], literals?: Literals): Value[] {
  const indices = new Map(
    [...byTemplate(lines)].map(([template, group]) => [template, indexColumns(group)]),
  );
  const constants = new Set(literals?.numbers.filter((number) => Math.abs(number) > 1));
  const echoed = inputs.map(() => 0);
  const isEcho = ({ value }: NumberToken): boolean => {
    const which = inputs.findIndex((input, at) => input[echoed[at] ?? 0] === value);
    if (which >= 0) echoed[which] = (echoed[which] ?? 0) + 1;
    // A size is often said twice, as in "3 x 3".
    return which >= 0 || inputs.some((input, at) => (echoed[at] ?? 0) > 0 && input[0] === value);
  };
  return lines.flatMap((line, row) => {
    const hasWords = /\p{L}/u.test(line.template);
    const spans = hasWords ? [...line.text.matchAll(NUMBER)] : [];
    return line.numbers.flatMap((token, column): Value[] => {
      if (token.tag) return [];
      const span = spans[column];
      const label =
        span && literals && isInString(line.text, span, literals.strings)
          ? 'text'
          : indices.get(line.template)?.has(column)
            ? 'index'
            : isEcho(token)
              ? 'echo'
              : hasWords && constants.has(token.value)
                ? 'constant'
                : undefined;
      return [{ token, line, row, label }];
    });
  });
}

/** Whether a string has the number together with the text up to the nearest word, on either side. */
function isInString(text: string, { 0: number, index }: RegExpExecArray, strings: string): boolean {
  const nearby = 40;
  const before = /\p{L}{1,8}\P{L}*$/u.exec(text.slice(Math.max(index - nearby, 0), index))?.[0];
  const end = index + number.length;
  const after = /^\P{L}*\p{L}{1,8}/u.exec(text.slice(end, end + nearby))?.[0];
  return [before && before + number, after && number + after].some((context) => {
    if (!context || context.length + 1 < LEAST_CONTEXT) return false;
    const escaped = context.replace(
      /[^\p{L}\d]/gu,
      (character) => `\\u{${character.codePointAt(0)?.toString(16) ?? ''}}`,
    );
    return new RegExp(`(?<!\\d)${escaped}(?!\\.?\\d)`, 'u').test(strings);
  });
}

/** Of lines with one template: the columns that count from 0 or 1, and have another number after them. */
function indexColumns(lines: Line[]): Set<number> {
  const [first] = lines as [Line];
  const gaps = first.template.split('\0');
  return new Set(
    [...first.numbers.keys()].slice(0, -1).filter((column) => {
      const [before = '', after = ''] = [gaps[column], gaps[column + 1]];
      if (before.endsWith('[') && /^\] ?[[=:]/.test(after)) return true;
      const tokens = lines.map(({ numbers }) => numbers[column] as NumberToken);
      const values = [...new Set(tokens.map(({ value }) => value))];
      const start = values.reduce((least, value) => Math.min(least, value));
      if (!tokens.every(isInteger) || (start !== 0 && start !== 1)) return false;
      const isMarked = /^[\]:).=!]/.test(after) || (after === ',' && /[[(]$/.test(before));
      const counts = lines.length > 1 && tokens.every(({ value }, row) => value === start + row);
      return counts || (isMarked && values.every((value) => value < start + values.length));
    }),
  );
}
