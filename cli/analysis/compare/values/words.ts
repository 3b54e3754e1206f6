/** Results that are words, such as "prime" or "NO". Comparing values alone would pass any of them. */
import { type Difference, differenceOf } from '../difference.js';
import { type Line, readLines } from '../lines.js';
import type { Matcher } from '../matcher.js';
import type { ValueRules } from './labels.js';

const wordsOf = ({ template }: Line): string => template.toLowerCase().replace(/[.!]$/, '');

/** Whether the line is those words, with at most a prompt before them. */
function says(line: Line | undefined, words: string): boolean {
  const text = line ? wordsOf(line) : '';
  const prompt = text.slice(0, text.length - words.length);
  return text.endsWith(words) && /(^|[:>=?\-.!)\]] ?)$/.test(prompt.slice(-2));
}

/** The index of the first line that says one of these, or -1. There may be many of both. */
function findSaid(lines: Line[], list: string[]): number {
  const [all, lengths] = [new Set(list), [...new Set(list.map(({ length }) => length))]];
  return lines.findIndex((line) => {
    const text = wordsOf(line);
    const endings = lengths.filter((length) => length <= text.length).map((n) => text.slice(-n));
    return endings.some((words) => all.has(words) && says(line, words));
  });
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
  matcher: Matcher,
): Difference | undefined {
  const where = 'in the words that are the result';
  const rival = findSaid(actual, others);
  /** Words that no test expects may be the right ones in another language. A person can tell. */
  const unlessReworded = (left: Line[], right: Line[]): Difference | undefined => {
    const isReworded = rival < 0 && actual.some(({ template }) => /\p{L}/u.test(template));
    if (!matcher.rules.nearMisses || !isReworded || !left[0])
      return differenceOf(where, left, right);
    matcher.doubt('the words are the result. The submission may say the same in others.', left[0]);
    return undefined;
  };
  if (hasNoValues) {
    const isText = ({ template, numbers }: Line): boolean =>
      template !== '' && numbers.length === 0;
    const [left, right] = [expected.filter(isText), actual.filter(isText)];
    const last = right.slice(Math.max(right.length - left.length, 0));
    const row = left.findIndex((line, index) => !says(last[index], wordsOf(line)));
    if (row >= 0) return unlessReworded(left.slice(row), last.slice(row));
  }
  let next = 0;
  for (const line of actual) if (next < wanted.length && says(line, wanted[next] ?? '')) next++;
  if (next === wanted.length && rival < 0) return undefined;
  const row = expected.findIndex((line) => wordsOf(line) === wanted[next]);
  return unlessReworded(expected.slice(Math.max(row, 0)), actual.slice(Math.max(rival, 0)));
}
