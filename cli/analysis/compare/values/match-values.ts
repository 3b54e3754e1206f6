/** Compares only the result values of two outputs, in order, whatever is printed around them. */
import type { Baseline } from '../baseline.js';
import { type Difference, differenceOf } from '../difference.js';
import { type Line, readLines } from '../lines.js';
import type { Matcher } from '../matcher.js';
import { judgeGuesses } from './guesses.js';
import { type Value, type ValueRules, valuesOf } from './labels.js';
import { pair, type PairingChoices, type Stop } from './pairing.js';
import { withFewerResults, withResults } from './results.js';
import { matchWords } from './words.js';

const NO_RESULT = 'there is no result, so `match: values` had nothing to compare.';

/** An item of a whole echo is the last to be taken for a result, since some item often equals one. */
const LABELS_TO_TRY: PairingChoices['mayUse'][] = [
  () => false,
  ({ isWholeEcho }) => !isWholeEcho,
  () => true,
];

/** @param isInRegion Whether a parallel region printed the line with this index. */
export function matchValues(
  baseline: Baseline,
  { text, isInRegion }: { text: string; isInRegion: (row: number) => boolean },
  rules: ValueRules,
  matcher: Matcher,
): Difference | undefined {
  const lines = matcher.sources?.tag(readLines(text), true) ?? readLines(text);
  const expectedLines = matcher.withoutIgnored(readLines(baseline.writes.join('')));
  const actualLines = matcher.withoutIgnored(lines);
  const labelled = valuesOf(expectedLines, rules.inputs, rules.expected);
  const expected = withResults(labelled);
  const words = matchWords(expectedLines, actualLines, rules.words, expected.length === 0, matcher);
  if (words) return words;
  if (expected.length === 0) {
    // Where the reference prints thread numbers, a submission's may be too few to be shown as such.
    const isStrict = expectedLines.every(({ numbers }) => numbers.length === 0);
    const mayAdd = !isStrict || (rules.allowsExtras && expectedLines.length > 0);
    const actual = mayAdd ? [] : valuesOf(actualLines, rules.inputs, rules.actual);
    const found = actual.find(({ label }) => !label);
    if (found)
      return differenceOf(placeOf({ wanted: undefined, found }), [], actualLines.slice(found.row));
    const line = baseline.files.length === 0 && uncomparedLine(expectedLines, actualLines);
    if (line) matcher.doubt(NO_RESULT, line);
    return undefined;
  }

  // The reference's timer may be all that shows the submission's to be one.
  const isLikeExpected = (line: Line, row: number): boolean =>
    matcher.isSameLine(expectedLines[row], line);
  const byLines = (): boolean =>
    expectedLines.length === actualLines.length && actualLines.every(isLikeExpected);
  if (!matcher.attempt(() => !byLines())) return undefined;

  const actual = valuesOf(actualLines, rules.inputs, rules.actual);
  if (rules.allowsExtras && hasAll(expected, actual, matcher)) return undefined;
  const inRegions = new Set(lines.filter((_line, row) => isInRegion(row)));
  const context = {
    matcher,
    isInRegion: (line: Line): boolean => inRegions.has(line),
    isFixedText: labelled.every(({ label }) => label === 'text'),
  };
  const stop = firstStop(expected, actual, context);
  if (!stop) return undefined;
  const forms = [
    // If a result equals the input, the submission's one such value is the result and not its echo.
    hasEchoedResult(expected) ? expected.filter(({ label }) => label !== 'echo') : [],
    // A sequential run's result may stand beside each parallel one.
    actual.some(({ line }) => inRegions.has(line))
      ? []
      : expected.flatMap((value) => (value.label ? value : [value, value])),
    matcher.rules.nearMisses ? withFewerResults(labelled, !rules.expected) : [],
  ];
  const isMatched = (form: Value[]): boolean =>
    form.some(({ label }) => !label) && !firstStop(form, actual, context);
  if (forms.some(isMatched)) return undefined;
  return differenceOf(
    placeOf(stop),
    stop.wanted ? expectedLines.slice(stop.wanted.row) : [],
    actualLines.slice(stop.found?.row ?? -1),
  );
}

function hasEchoedResult(expected: Value[]): boolean {
  const first = expected.find(({ label }) => !label)?.token.value;
  return expected.some(({ label, token }) => label === 'echo' && token.value === first);
}

/** If the values match, what that took is recorded in the matcher. */
function firstStop(
  expected: Value[],
  actual: Value[],
  context: Pick<PairingChoices, 'isInRegion'> & { matcher: Matcher; isFixedText: boolean },
): Stop | undefined {
  const { matcher, isInRegion, isFixedText } = context;
  let stop: Stop | undefined;
  for (const mayUse of LABELS_TO_TRY) {
    const pairing = pair(expected, actual, matcher, { mayUse, isInRegion });
    const doubts = 'excuses' in pairing ? judgeGuesses(pairing, isFixedText) : pairing;
    if (!Array.isArray(doubts)) stop = doubts;
    else if ('excuses' in pairing) {
      for (const [excuse, line] of pairing.excuses) matcher.excuse(excuse, line);
      for (const [doubt, line] of doubts) matcher.doubt(doubt, line);
      return undefined;
    }
  }
  return stop;
}

function placeOf({ wanted, found }: Stop): string {
  if (!wanted) return `in the extra value ${found?.token.text ?? ''}`;
  return found
    ? `in the value ${found.token.text}, where ${wanted.token.text} is expected`
    : `in the missing value ${wanted.token.text}`;
}

/** A line such as "hello from thread 0" has neither a value nor only words, so any output would pass. */
function uncomparedLine(expected: Line[], actual: Line[]): Line | undefined {
  const lines = expected.filter(({ template }) => template !== '');
  if (lines.some(({ numbers }) => numbers.length === 0)) return undefined;
  const printed = new Set(actual.map(({ template }) => template));
  return lines.find(({ template }) => !printed.has(template));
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
