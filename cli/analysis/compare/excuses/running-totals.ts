/**
 * A loop that prints its total so far. Each thread has its own total, or adds to a shared one in
 * another order, so the values differ from the sequential ones while the steps are the same.
 */
import { groupBy } from '../../../support/group-by.js';
import type { NumberToken } from '../lines.js';
import type { Excuse } from '../matcher.js';
import { isInteger, lastDigitUnit } from '../numbers.js';
import { byThread, type PrintedLine, type RegionContext } from '../region-lines.js';

/** The totals before and after one iteration. */
interface Step {
  before: number;
  after: number;
}

interface Operator {
  identity: number;
  /** Whether a step did what the sequential one did, to within `slack`. */
  isSameStep: (actual: Step, sequential: Step, slack: number) => boolean;
}

/** A step of a maximum shows the item only if the item is the largest so far. */
const extreme = (sign: number): Operator => ({
  identity: -sign * Infinity,
  isSameStep: (actual, { before, after }) =>
    sign * actual.after >= sign * actual.before &&
    (before === after || sign * actual.after >= sign * after),
});

const OPERATORS: Operator[] = [
  {
    identity: 0,
    isSameStep: (actual, { before, after }, slack) =>
      Math.abs(actual.after - actual.before - (after - before)) <= slack,
  },
  {
    identity: 1,
    isSameStep: (actual, { before, after }) => actual.after * before === actual.before * after,
  },
  extreme(1),
  extreme(-1),
];

/** A step has two totals on each side, and each was rounded by up to half a unit. */
const UNITS_OF_SLACK = 2.001;

/**
 * The same values would be wrong if they were the results, as with prefix sums. So the final total
 * must be printed after the region, where it is compared.
 */
export function runningTotals(
  expected: PrintedLine[],
  actual: PrintedLine[],
  free: ReadonlySet<number>,
  { laterNumbers }: RegionContext,
): Excuse | undefined {
  if (expected.length !== actual.length || expected.length < 2) return undefined;
  const column = (lines: PrintedLine[], index: number): NumberToken[] =>
    lines.map(({ numbers }) => numbers[index] as NumberToken);
  const sortedTexts = (lines: PrintedLine[], index: number): string =>
    column(lines, index)
      .map(({ text }) => text)
      .sort()
      .join();
  const columns = [...(expected[0]?.numbers.keys() ?? [])].filter((index) => !free.has(index));
  const keys = columns.filter((at) => sortedTexts(expected, at) === sortedTexts(actual, at));
  const iterations = iterationsOf(expected, actual, keys);
  const later = laterNumbers();
  if (!iterations || keys.length === columns.length || later.length === 0) return undefined;

  let isFinalSeen = false;
  const isKey = new Set(keys);
  for (const index of columns.filter((each) => !isKey.has(each))) {
    const totals = column(expected, index);
    const hasSameSteps = (isPrintedBefore: boolean): boolean =>
      OPERATORS.some((operator) =>
        [byThread(actual), [actual]].some((sequences) =>
          sequences.every((lines) => {
            const places = lines.map((line) => iterations.get(line) ?? 0);
            return followsSteps(column(lines, index), places, totals, operator, isPrintedBefore);
          }),
        ),
      );
    const last = totals.at(-1) as NumberToken;
    const isFinal = later.some(
      (each) => Math.abs(each.value - last.value) <= slackOf([each, last]),
    );
    // With nothing else in a line, only its step shows which iteration it is.
    const isAlone = columns.length === 1;
    if (isFinal && (hasSameSteps(false) || (isAlone && hasSameTerms(totals, actual, index))))
      isFinalSeen = true;
    else if (!hasSameSteps(true)) return undefined;
  }
  const doubt =
    'the numbers were taken for totals on the way to a result. If they are results themselves, they are wrong.';
  return { reason: 'running total', doubt: isFinalSeen ? undefined : doubt };
}

/** Whether the threads' running sums grow by the sequential run's terms, in any order. */
function hasSameTerms(totals: NumberToken[], actual: PrintedLine[], column: number): boolean {
  const termsOf = (numbers: NumberToken[]): number[] =>
    numbers.map(({ value }, index) => value - (numbers[index - 1]?.value ?? 0));
  const ascending = (left: number, right: number): number => left - right;
  const found = byThread(actual)
    .flatMap((lines) => termsOf(lines.map(({ numbers }) => numbers[column] as NumberToken)))
    .sort(ascending);
  const slack = slackOf([totals[0], totals.at(-1)] as [NumberToken, NumberToken]);
  return termsOf(totals)
    .sort(ascending)
    .every((term, index) => Math.abs(term - (found[index] ?? NaN)) <= slack);
}

/** Which of the sequential run's lines each line stands for. Lines that are alike go by thread number. */
function iterationsOf(
  expected: PrintedLine[],
  actual: PrintedLine[],
  keys: number[],
): Map<PrintedLine, number> | undefined {
  const keyOf = ({ numbers }: PrintedLine): string => keys.map((at) => numbers[at]?.text).join();
  const rows = groupBy([...expected.keys()].reverse(), (row) =>
    keyOf(expected[row] as PrintedLine),
  );
  const iterations = new Map<PrintedLine, number>();
  for (const line of actual.toSorted((left, right) => left.origin.number - right.origin.number)) {
    const row = rows.get(keyOf(line))?.pop();
    if (row === undefined) return undefined;
    iterations.set(line, row);
  }
  return iterations;
}

/** @param places The index in `totals` of each value's iteration. */
function followsSteps(
  values: NumberToken[],
  places: number[],
  totals: NumberToken[],
  { identity, isSameStep }: Operator,
  isPrintedBefore: boolean,
): boolean {
  const total = (row: number): number => totals[row]?.value ?? identity;
  return values.every((number, index) => {
    const step = { before: values[index - 1]?.value ?? identity, after: number.value };
    if (isPrintedBefore && index === 0) return number.value === identity;
    const end = isPrintedBefore ? (places[index - 1] ?? 0) + 1 : (places[index] ?? 0);
    // The sequential run prints nothing after its last step.
    if (end === totals.length) return true;
    const slack = slackOf([number, totals[end] as NumberToken]);
    return isSameStep(step, { before: total(end - 1), after: total(end) }, slack);
  });
}

function slackOf(numbers: [NumberToken, NumberToken]): number {
  const units = numbers.filter((number) => !isInteger(number)).map(lastDigitUnit);
  return UNITS_OF_SLACK * Math.max(0, ...units);
}
