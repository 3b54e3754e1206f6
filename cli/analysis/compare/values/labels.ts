/** Tells a program's results from the numbers in its prompts and labels. */
import { byTemplate, type Line, NUMBER, type NumberToken } from '../lines.js';
import { isInteger } from '../numbers.js';
import { echoesOf } from './echoes.js';
import { type Literals, stringFinder } from './literals.js';

export type { Literals };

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
 * `text` stands in a string literal, `index` counts rows, and `echo` repeats the input. `constant`
 * is a number from the source among words, as in "Sum of 100 numbers", or an index that counts
 * nothing, as in "a[7] = 15". Either may as well be a result.
 */
export type Label = 'text' | 'index' | 'echo' | 'constant';

export interface Value {
  token: NumberToken;
  line: Line;
  row: number;
  column: number;
  /** The same for lines with one template. */
  kind: number;
  hasWords: boolean;
  /** The same for neighbours in a line that only spaces, commas and the like keep apart. */
  list: number;
  /** Undefined for a result. */
  label: Label | undefined;
  isWholeEcho?: boolean;
}

// eslint-disable-next-line no-control-regex
const IN_COLOUR_CODE = /\x1b\[[\d;]*$/;
const LONGEST_COLOUR_CODE = 24;

/** Timers, and the other numbers that were shown to follow some source, are left out. */
export function valuesOf(lines: Line[], inputs: number[][], literals?: Literals): Value[] {
  const layouts = new Map(
    [...byTemplate(lines)].map(([template, group], kind) => [template, layoutOf(group, kind)]),
  );
  const isInString = stringFinder(literals?.strings ?? '');
  let list = 0;
  const values = lines.flatMap((line, row) => {
    const { kind, gaps, hasWords, indices } = layouts.get(line.template) as Layout;
    const spans = hasWords ? [...line.text.matchAll(NUMBER)] : [];
    return line.numbers.flatMap((token, column): Value[] => {
      if (column === 0 || !/^[,;|]?$/.test(gaps[column] ?? '')) list++;
      const span = spans[column];
      if (token.tag || (span && isInColourCode(line.text, span.index))) return [];
      const label = span && isInString(line.text, span) ? 'text' : indices[column];
      return [{ token, line, row, column, kind, hasWords, list, label }];
    });
  });

  const rest = values.filter(({ label }) => !label);
  const printed = rest.map(({ token }) => token.value);
  const echoes = echoesOf(printed, inputs);
  const constants = new Set(literals?.numbers.filter((number) => Math.abs(number) > 1));
  for (const [place, value] of rest.entries()) {
    value.isWholeEcho = echoes[place] === 'whole';
    if (echoes[place]) value.label = 'echo';
    else if (value.hasWords && constants.has(value.token.value)) value.label = 'constant';
  }
  return values;
}

const isInColourCode = (text: string, index: number): boolean =>
  IN_COLOUR_CODE.test(text.slice(Math.max(index - LONGEST_COLOUR_CODE, 0), index));

/** What the lines with one template have in common. */
interface Layout {
  kind: number;
  /** The text before each number. */
  gaps: string[];
  hasWords: boolean;
  /** For each column. An index has another number after it. */
  indices: (Label | undefined)[];
}

function layoutOf(lines: Line[], kind: number): Layout {
  const [{ template, numbers }] = lines as [Line];
  const gaps = template.split('\0');
  const indices = numbers.slice(0, -1).map((_number, column): Label | undefined => {
    const [before = '', after = ''] = [gaps[column], gaps[column + 1]];
    if (before.endsWith('[') && /^\] ?[[=:]/.test(after)) return 'index';
    const tokens = lines.map((line) => line.numbers[column] as NumberToken);
    const isMarked = /^[\]:).=!]/.test(after) || (after === ',' && /[[(]$/.test(before));
    const counts = tokens.every(({ value }, row) => value === (tokens[0]?.value ?? 0) + row);
    return (isMarked || (counts && lines.length > 1)) && isRange(tokens) ? 'index' : undefined;
  });
  // Subscripts that cover no range say where something was found, as in "largest: a[7] = 15".
  const subscripts = [...indices.keys()].filter((at) => indices[at] && gaps[at]?.endsWith('['));
  if (!isRange(subscripts.flatMap((at) => lines.map((line) => line.numbers[at] as NumberToken))))
    for (const at of subscripts) indices[at] = 'constant';
  return { kind, gaps, hasWords: /\p{L}/u.test(template), indices };
}

/** Whether they are all the integers from 0 or 1 up to some number, in any order and maybe repeated. */
function isRange(tokens: NumberToken[]): boolean {
  const values = new Set(tokens.map(({ value }) => value));
  const start = values.has(0) ? 0 : 1;
  return tokens.every(
    (token) => isInteger(token) && token.value >= start && token.value < start + values.size,
  );
}
