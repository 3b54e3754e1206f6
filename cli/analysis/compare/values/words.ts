/** Results that are words, such as "prime" or "NO". Comparing values alone would pass any of them. */
import { type Difference, differenceOf } from '../difference.js';
import { type Line, readLines } from '../lines.js';
import type { ValueRules } from './labels.js';

const wordsOf = ({ template }: Line): string => template.toLowerCase().replace(/[.!]$/, '');

/** Whether the line is those words, with at most a prompt before them. */
function says(line: Line | undefined, words: string): boolean {
  const text = line ? wordsOf(line) : '';
  const prompt = text.slice(0, text.length - words.length);
  return text.endsWith(words) && /(^|[:>=?\-.!)\]] ?)$/.test(prompt);
}

/**
 * Finds the lines whose words change from test to test while the number of lines stays the same.
 * @param outputs What each test expects.
 */
export function resultWords(outputs: string[]): ValueRules['words'][] {
  const tests = outputs.map((text) => readLines(text));
  return tests.map((lines) => {
    const [wanted, others] = [[] as string[], new Set<string>()];
    const alike = tests.filter(({ length }) => length === lines.length);
    for (const [row, line] of lines.entries()) {
      const rivals = alike.map((test) => test[row] as Line).filter((other) => isRival(line, other));
      if (rivals.length > 0 && /\p{L}/u.test(line.template)) wanted.push(wordsOf(line));
      for (const rival of rivals) if (/\p{L}/u.test(rival.template)) others.add(wordsOf(rival));
    }
    const own = new Set(lines.map(wordsOf));
    return { wanted, others: [...others].filter((words) => !own.has(words)) };
  });
}

/** A line with other values, or more of them, shows its result in those. */
function isRival(line: Line, other: Line): boolean {
  const words = (each: Line): string => [...new Set(wordsOf(each).match(/\p{L}+/gu))].join();
  return line.numbers.length === other.numbers.length && words(line) !== words(other);
}

/** @param hasNoValues All of the expected output is words, so it must be the last that is printed. */
export function matchWords(
  expected: Line[],
  actual: Line[],
  { wanted, others }: ValueRules['words'],
  hasNoValues: boolean,
): Difference | undefined {
  const where = 'in the words that are the result';
  if (hasNoValues) {
    const isText = ({ template, numbers }: Line): boolean =>
      template !== '' && numbers.length === 0;
    const [left, right] = [expected.filter(isText), actual.filter(isText)];
    const last = right.slice(Math.max(right.length - left.length, 0));
    const row = left.findIndex((line, index) => !says(last[index], wordsOf(line)));
    if (row >= 0) return differenceOf(where, left.slice(row), last.slice(row));
  }
  const rival = actual.findIndex((line) => others.some((words) => says(line, words)));
  let next = 0;
  for (const line of actual) if (next < wanted.length && says(line, wanted[next] ?? '')) next++;
  if (next === wanted.length && rival < 0) return undefined;
  const row = expected.findIndex((line) => wordsOf(line) === wanted[next]);
  return differenceOf(where, expected.slice(Math.max(row, 0)), actual.slice(Math.max(rival, 0)));
}
