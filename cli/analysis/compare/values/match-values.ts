/** Compares only the result values of two outputs, in order, whatever is printed around them. */
import type { Baseline } from '../baseline.js';
import { type Difference, differenceOf } from '../difference.js';
import { type Line, readLines } from '../lines.js';
import type { Excuse, Matcher } from '../matcher.js';
import { type Value, type ValueRules, valuesOf } from './labels.js';
import { matchWords } from './words.js';

/** The values from which the two sides differ. Either may be past its last one. */
interface Stop {
  expected: number;
  actual: number;
}

interface Pairing {
  excuses: [Excuse, Line][];
  doubts: [string, Line][];
}

/** An echo of this many numbers is a size or two. A longer one is a list, which could hide a guess. */
const SHORT_ECHO = 2;

export function matchValues(
  baseline: Baseline,
  text: string,
  rules: ValueRules,
  matcher: Matcher,
): Difference | undefined {
  const lines = readLines(text);
  const expectedLines = matcher.withoutIgnored(readLines(baseline.writes.join('')));
  const actualLines = matcher.withoutIgnored(matcher.sources?.tag(lines, true) ?? lines);
  const expected = withResults(valuesOf(expectedLines, rules.inputs, rules.expected));
  const words = matchWords(expectedLines, actualLines, rules.words, expected.length === 0);
  if (words || expected.length === 0) return words;

  // The reference's timer may be all that shows the submission's to be one.
  const isLikeExpected = (line: Line, row: number): boolean =>
    matcher.isSameLine(expectedLines[row], line);
  if (expectedLines.length === actualLines.length && actualLines.every(isLikeExpected))
    return undefined;

  const actual = valuesOf(actualLines, rules.inputs, rules.actual);
  if (rules.allowsExtras && hasAll(expected, actual, matcher)) return undefined;
  const first = pair(expected, actual, matcher, false);
  const result = 'doubts' in first ? first : pair(expected, actual, matcher, true);
  if ('doubts' in result) {
    for (const [excuse, line] of result.excuses) matcher.excuse(excuse, line);
    for (const [doubt, line] of result.doubts) matcher.doubt(doubt, line);
    return undefined;
  }
  const [wanted, found] = [expected[result.expected], actual[result.actual]];
  const where = !wanted
    ? `in the extra value ${found?.token.text ?? ''}`
    : found
      ? `in the value ${found.token.text}, where ${wanted.token.text} is expected`
      : `in the missing value ${wanted.token.text}`;
  return differenceOf(
    where,
    wanted ? expectedLines.slice(wanted.row) : [],
    actualLines.slice(found?.row ?? -1),
  );
}

function hasAll(expected: Value[], actual: Value[], matcher: Matcher): boolean {
  const results = expected.filter(({ label }) => !label);
  let next = 0;
  for (const { token, label } of actual) {
    const wanted = results[next];
    if (wanted && label !== 'echo' && label !== 'index' && matcher.byValue(wanted.token, token))
      next++;
  }
  return next === results.length;
}

/** An expected value that looks like a label is a result all the same if it is the last, or alone in its line. */
function withResults(values: Value[]): Value[] {
  const last = values.findLastIndex(({ label }) => label !== 'text');
  if (last < 0) return values.map((value) => ({ ...value, label: undefined }));
  // If nothing new follows it, an echo is the result: sorting may leave the input as it was.
  const hasResult = values.some(({ label }) => label === undefined);
  return values.map((value, index) => {
    const isEchoResult = value.label === 'echo' && !hasResult && value.row === values[last]?.row;
    const isAlone = value.label === 'constant' && value.line.numbers.length === 1;
    const isList = isEchoResult && !/\p{L}/u.test(value.line.template.split('\0')[1] ?? '');
    return index === last || isAlone || isList ? { ...value, label: undefined } : value;
  });
}

/** @param mayUseLabels Whether a value that looks like a label may be a result, as it may by chance. */
function pair(
  expected: Value[],
  actual: Value[],
  matcher: Matcher,
  mayUseLabels: boolean,
): Pairing | Stop {
  const pairing: Pairing = { excuses: [], doubts: [] };
  const results = expected.filter(({ label }) => !label);
  /** The first line that had each result. */
  const given = new Map<string, Line>();
  const [skipped, used, missed] = [[], [], []] as [Value[], Value[], Value[]];
  let [next, repeated] = [0, 0];

  const accepts = (wanted: Value | undefined, found: Value): boolean => {
    const result = wanted && matcher.byValue(wanted.token, found.token);
    if (result && result !== 'same') pairing.excuses.push([result, found.line]);
    return !!result;
  };
  const nextResult = (): number => {
    let index = next;
    while (expected[index]?.label) index++;
    return index;
  };

  for (const [index, found] of actual.entries()) {
    const required = nextResult();
    // Of the labels before the next result, only a few are tried, so that a long echo costs little.
    const ahead = expected.slice(next, Math.min(required, next + SHORT_ECHO + 2));
    const label = ahead.findIndex((wanted) => wanted.token.value === found.token.value);
    const isResult = (!found.label || mayUseLabels) && found.label !== 'index';
    if (label >= 0 && (found.label || !accepts(expected[required], found))) {
      missed.push(...ahead.slice(0, label));
      next += label + 1;
    } else if (
      (isResult || (mayUseLabels && isBareIndex(found))) &&
      accepts(expected[required], found)
    ) {
      missed.push(...expected.slice(next, required));
      next = required + 1;
      if (found.label) used.push(found);
      if (!given.has(found.token.text)) given.set(found.token.text, found.line);
    } else if (found.label) {
      skipped.push(found);
    } else if (required === expected.length && accepts(results[repeated % results.length], found)) {
      // All the results again, as from a sequential run beside the parallel one.
      repeated++;
    } else if ((given.get(found.token.text) ?? found.line).template === found.line.template) {
      return { expected: required, actual: index };
    }
  }
  if (nextResult() < expected.length) return { expected: nextResult(), actual: actual.length };
  const lastValue = { expected: expected.length, actual: actual.length - 1 };
  if (repeated % results.length > 0) return lastValue;

  // A label that stands for a result, beside others of its kind, may be one of several guesses.
  const rivals = skipped.filter(({ label }) => used.some((value) => value.label === label));
  const isTooMany = (['text', 'constant', 'echo'] as const).some(
    (kind) =>
      rivals.filter(({ label }) => label === kind).length > (kind === 'echo' ? SHORT_ECHO : 1),
  );
  const isGuess = ({ label }: Value): boolean => label === 'text' || label === 'constant';
  const rival = rivals.find(isGuess);
  const isAfterResult = rival && actual.indexOf(rival) > actual.indexOf(used.at(-1) as Value);
  if (isTooMany || isAfterResult)
    return { expected: expected.length, actual: actual.indexOf(rival ?? (rivals[0] as Value)) };
  if (rival)
    pairing.doubts.push([`${rival.token.text} was taken for part of a label.`, rival.line]);

  // A result that equals a number in the source looks like a label. A wrong one may, too.
  const lost = missed.find(({ label }) => label === 'constant');
  const other = skipped.find(({ label }) => label === 'constant');
  if (lost && other) return { expected: expected.indexOf(lost), actual: actual.indexOf(other) };
  if (lost) {
    const doubt = `the reference's ${lost.token.text} was taken for part of a label. The submission does not print it.`;
    pairing.doubts.push([doubt, lost.line]);
  }
  return pairing;
}

/** In a table without words, results may count from 0 or 1 by chance. */
const isBareIndex = ({ label, line }: Value): boolean =>
  label === 'index' && !/\p{L}/u.test(line.template);
