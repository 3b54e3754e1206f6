/** Compares what one region printed on one thread and on several. Only the order may differ. */
import type { Origin } from '../../../runtime-wasm/common/region-watch.js';
import { type Line, type NumberToken, readLine } from './lines.js';
import { type Difference, differenceOf, type Matcher } from './matcher.js';
import { isInteger, isSumOf } from './numbers.js';
import type { Write } from '../../harness/recording.js';

interface PrintedLine extends Line {
  origin: Origin;
}

const WHERE = 'inside a parallel region';

export function matchRegion(
  expected: Write[],
  actual: Write[],
  matcher: Matcher,
): Difference | undefined {
  const difference = matchLines(byLine(expected), byLine(actual), matcher);
  // If threads print parts of a line, as in printf("%d ", i), the lines differ from run to run.
  const hasUnfinishedLines = [expected, actual].some((writes) =>
    [...byThread(writes).values()].some((ofThread) => !ofThread.at(-1)?.text.endsWith('\n')),
  );
  return difference &&
    hasUnfinishedLines &&
    !matchLines(byWrite(expected), byWrite(actual), matcher)
    ? undefined
    : difference;
}

function byLine(writes: Write[]): PrintedLine[] {
  return [...byThread(writes).values()].flatMap((ofThread) => {
    const lines = ofThread
      .map(({ text }) => text)
      .join('')
      .split('\n');
    return lines.map((line) => ({ ...readLine(line), origin: (ofThread[0] as Write).origin }));
  });
}

function byWrite(writes: Write[]): PrintedLine[] {
  return writes.map(({ text, origin }) => ({ ...readLine(text), origin }));
}

function byThread<Item extends { origin: Origin }>(items: Item[]): Map<string, Item[]> {
  return groupBy(
    items,
    ({ origin }) => `${origin.region} ${origin.threadId} ${origin.number} ${origin.teamSize}`,
  );
}

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

function matchLines(
  expected: PrintedLine[],
  actual: PrintedLine[],
  matcher: Matcher,
): Difference | undefined {
  const byTemplate = (all: PrintedLine[]): Map<string, PrintedLine[]> =>
    groupBy(
      matcher.withoutIgnored(all.filter(({ template }) => template !== '')),
      ({ template }) => template,
    );
  const [wanted, found] = [byTemplate(expected), byTemplate(actual)];
  const differences = [...new Set([...wanted.keys(), ...found.keys()])].flatMap(
    (template) =>
      matchTemplate(wanted.get(template) ?? [], found.get(template) ?? [], matcher) ?? [],
  );
  if (differences.length === 0) return undefined;
  const side = (name: 'expected' | 'actual'): Line[] =>
    differences.flatMap((difference) => difference[name]);
  return differenceOf(WHERE, side('expected'), side('actual'));
}

/** All the lines have the same template. Returns those of each side that have no match. */
function matchTemplate(
  expected: PrintedLine[],
  actual: PrintedLine[],
  matcher: Matcher,
): { expected: Line[]; actual: Line[] } | undefined {
  const [first] = actual;
  if (!first) return { expected, actual };
  const columns = first.numbers.map((_number, column) => roleOf(column, expected, actual, matcher));
  const free = new Set([...columns.keys()].filter((column) => columns[column]));
  const left = unpaired(expected, actual, free, matcher);
  const isEqual = left.expected.length + left.actual.length === 0;
  if (
    !isEqual &&
    !isOncePerThread(expected, actual, free, columns.includes('thread number'), matcher)
  )
    return left;
  columns.forEach((role, column) => {
    if (role) matcher.leaveOut(role, first, column);
  });
  if (isEqual && actual.length > 1) matcher.leaveOut('order', first);
  return undefined;
}

/** Whether a column holds a timer, a thread number or a team size. Every line must agree. */
function roleOf(
  column: number,
  expected: PrintedLine[],
  actual: PrintedLine[],
  matcher: Matcher,
): NumberToken['tag'] {
  if (expected.some(({ numbers }) => numbers[column]?.tag === 'timer')) return 'timer';
  const holds = (test: (value: number, origin: Origin) => boolean): boolean =>
    [...expected, ...actual].every(
      ({ numbers, origin }) =>
        /^\d+$/.test(numbers[column]?.text ?? '') && test(numbers[column]?.value ?? NaN, origin),
    );
  // In a nested team, a line may give the numbers of the enclosing threads too.
  const isNumber = (base: number): boolean =>
    holds((value, { number, teamSize }) =>
      teamSize === 0
        ? value >= base && value < base + matcher.largestTeam
        : value === number + base,
    );
  const isOneThread = actual.every(({ origin }) => origin.teamSize === 1);
  if (!matcher.allowsThreadDifferences || isOneThread) return undefined;
  if (isNumber(0) || isNumber(1)) return 'thread number';
  const isSize =
    expected.every(({ numbers }) => numbers[column]?.text === '1') &&
    actual.every(({ numbers }) => matcher.teamSizes.has(numbers[column]?.value ?? NaN));
  return isSize ? 'team size' : undefined;
}

/**
 * Returns the lines without a match. Both sides are sorted by value, so that numbers within the
 * tolerance are paired.
 */
function unpaired(
  expected: Line[],
  actual: Line[],
  free: ReadonlySet<number>,
  matcher: Matcher,
): { expected: Line[]; actual: Line[] } {
  const sample = expected[0]?.numbers ?? [];
  const isExact = (column: number): number => Number(isInteger(sample[column] as NumberToken));
  const keys = [...sample.keys()]
    .filter((column) => !free.has(column))
    .sort((left, right) => isExact(right) - isExact(left));
  const order = (left: Line, right: Line): number => {
    for (const column of keys) {
      const [a, b] = [left.numbers[column], right.numbers[column]] as [NumberToken, NumberToken];
      if (a.text !== b.text) return a.value - b.value || (a.text < b.text ? -1 : 1);
    }
    return 0;
  };
  const [wanted, found] = [expected.toSorted(order).reverse(), actual.toSorted(order).reverse()];
  const left = { expected: [] as Line[], actual: [] as Line[] };
  for (let a, b; ([a, b] = [wanted.at(-1), found.at(-1)]), a ?? b;) {
    const isPair = matcher.isSameLine(a, b, free);
    const takesExpected = a && (!b || order(a, b) <= 0);
    if (isPair || takesExpected) wanted.pop();
    if (isPair || !takesExpected) found.pop();
    if (!isPair) left[takesExpected ? 'expected' : 'actual'].push((takesExpected ? a : b) as Line);
  }
  return left;
}

/**
 * Whether each thread repeats what the single thread printed, or prints its part of that result.
 */
function isOncePerThread(
  expected: PrintedLine[],
  actual: PrintedLine[],
  free: ReadonlySet<number>,
  namesThread: boolean,
  matcher: Matcher,
): boolean {
  const threads = [...byThread(actual).values()];
  const [first] = actual as [PrintedLine];
  const hasValues = free.size < first.numbers.length;
  if (
    !matcher.allowsThreadDifferences ||
    threads.some(({ length }) => length !== Math.max(expected.length, 1))
  )
    return false;
  const isByAll = (others: number): boolean =>
    first.origin.teamSize === 0 || threads.length === first.origin.teamSize - others;
  const isGreeting =
    expected.length === 0
      ? !hasValues &&
        (namesThread || (isByAll(1) && actual.every(({ origin }) => origin.number > 0)))
      : // Without a thread's number, a list that each thread prints is a loop that lacks its `for`.
        (namesThread || (isByAll(0) && (expected.length === 1 || !hasValues))) &&
        threads.every(
          (ofThread) => unpaired(expected, ofThread, free, matcher).actual.length === 0,
        );
  if (isGreeting) matcher.leaveOut('greeting', first);
  return (
    isGreeting ||
    (expected.length === 1 &&
      isByAll(0) &&
      arePartialResults(expected[0] as PrintedLine, actual, free, matcher))
  );
}

/**
 * Partial sums must add up to the sequential value. For bounds and partial extremes, the sequential
 * value must be the least or the greatest of them.
 */
function arePartialResults(
  whole: PrintedLine,
  parts: PrintedLine[],
  free: ReadonlySet<number>,
  matcher: Matcher,
): boolean {
  const inOrder = parts.toSorted((left, right) => left.origin.number - right.origin.number);
  const columns = [...whole.numbers.entries()].filter(([column]) => !free.has(column));
  const kinds = columns.map(([column, wanted]) => {
    const numbers = inOrder.map((part) => part.numbers[column] as NumberToken);
    const isWanted = (number: NumberToken): boolean =>
      matcher.compareNumbers(wanted, number) !== undefined;
    if (numbers.every(isWanted) || isSumOf(wanted, numbers, matcher.rules.tolerance))
      return 'whole';
    const sorted = numbers.toSorted((left, right) => left.value - right.value);
    return isWanted(sorted[0] as NumberToken)
      ? 'least'
      : isWanted(sorted.at(-1) as NumberToken)
        ? 'greatest'
        : undefined;
  });
  // One extreme alone proves too little: any value that grows with the thread's number has one.
  const areParts =
    !kinds.includes(undefined) && kinds.includes('least') === kinds.includes('greatest');
  if (areParts) matcher.leaveOut('parts', inOrder[0] as PrintedLine);
  return areParts;
}
