/** Compares what one region printed on one thread and on several. Only the order may differ. */
import type { Write } from '../../harness/recording.js';
import { type Difference, differenceOf } from './difference.js';
import { greeting } from './excuses/greetings.js';
import { partsOfThreads } from './excuses/partial-results.js';
import { runningTotals } from './excuses/running-totals.js';
import { byTemplate, type Line } from './lines.js';
import type { Excuse, Matcher } from './matcher.js';
import {
  byLine,
  byThread,
  byWrite,
  type PrintedLine,
  type RegionContext,
  unpaired,
} from './region-lines.js';

const WHERE = 'inside a parallel region';

export function matchRegion(
  expected: Write[],
  actual: Write[],
  context: RegionContext,
): Difference | undefined {
  const { matcher } = context;
  const { sources } = matcher;
  const compare = (split: typeof byLine, kind: 'lines' | 'pieces'): Difference | undefined => {
    // Another program's lines are compared whole, with whatever was printed before the region.
    if (matcher.isSameProgram) matcher.sources = sources?.inRegions?.[kind];
    const result = matcher.attempt(() => matchLines(split(expected), split(actual), context));
    matcher.sources = sources;
    return result;
  };
  const difference = compare(byLine, 'lines');
  // If threads or tasks print parts of a line, as in printf("%d ", i), the lines differ from run to run.
  const isUnfinished = (write: Write | undefined): boolean => !write?.text.endsWith('\n');
  const hasPieces =
    actual.some((write) => write.origin.isInTask && isUnfinished(write)) ||
    [expected, actual].some((writes) => byThread(writes).some((own) => isUnfinished(own.at(-1))));
  return difference && hasPieces && !compare(byWrite, 'pieces') ? undefined : difference;
}

function matchLines(
  expected: PrintedLine[],
  actual: PrintedLine[],
  context: RegionContext,
): Difference | undefined {
  const { matcher } = context;
  const [wanted, found] = [expected, matcher.sources?.tag(actual, false) ?? actual].map((lines) =>
    byTemplate(matcher.withoutIgnored(lines.filter(({ template }) => template !== ''))),
  ) as [Map<string, PrintedLine[]>, Map<string, PrintedLine[]>];
  const differences = [...new Set([...wanted.keys(), ...found.keys()])].flatMap(
    (template) =>
      matchTemplate(wanted.get(template) ?? [], found.get(template) ?? [], context) ?? [],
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
  context: RegionContext,
): { expected: Line[]; actual: Line[] } | undefined {
  const { matcher } = context;
  const [first] = actual;
  if (!first) return { expected, actual };
  const roles = first.numbers.map((_number, column) => roleOf(column, expected, actual, matcher));
  const free = new Set([...roles.keys()].filter((column) => roles[column]));
  const left = unpaired(expected, actual, free, matcher);
  let excuse: Excuse | undefined = { reason: 'order' };
  if (left.expected.length + left.actual.length > 0) {
    if (!matcher.allowsThreadDifferences) return left;
    const namesThread = roles.some((role) => role?.reason === 'thread number');
    excuse =
      greeting(expected, actual, free, namesThread, matcher) ??
      partsOfThreads(expected, actual, free, context) ??
      runningTotals(expected, actual, free, context);
    if (!excuse) return left;
  }
  roles.forEach((role, column) => {
    if (role) matcher.excuse(role, first, column);
  });
  if (actual.length > 1 || excuse.reason !== 'order') matcher.excuse(excuse, first);
  return undefined;
}

/** Why a column is not a result, if it is not. Every line must agree. */
function roleOf(
  column: number,
  expected: PrintedLine[],
  actual: PrintedLine[],
  matcher: Matcher,
): Excuse | undefined {
  const [first] = actual as [PrintedLine];
  const ownTag = first.numbers[column]?.tag;
  const reason =
    expected.map(({ numbers }) => numbers[column]?.tag).find(Boolean) ??
    (matcher.isSameProgram || expected.length === 0 ? ownTag : undefined);
  if (reason === 'timer') return { reason };
  if (!matcher.allowsThreadDifferences) return undefined;
  const values = (lines: PrintedLine[]): Set<string | undefined> =>
    new Set(lines.map(({ numbers }) => numbers[column]?.text));
  const isUnchanged = expected.length > 0 && values([...expected, ...actual]).size === 1;
  if (isUnchanged) return undefined;
  const [wanted, found] = [expected[0]?.numbers[column], first.numbers[column]?.text ?? ''];
  if (reason && (reason !== 'team size' || ownTag === reason)) {
    const known = values(expected);
    const other = actual
      .map(({ numbers }) => numbers[column])
      .find((each) => !known.has(each?.text));
    return wanted && other ? matcher.byTag(reason, wanted, other) : { reason };
  }

  if (wanted && matcher.isSameProgram && matcher.mayBeGlobal(wanted) && found.startsWith('0x')) {
    const doubt = `${found} was taken for the address of a global variable.`;
    return { reason: 'address', doubt, isGuess: true };
  }

  const holds = (
    lines: PrintedLine[],
    test: (value: number, line: PrintedLine) => boolean,
  ): boolean =>
    lines.every((line) => {
      const { text = '', value = NaN } = line.numbers[column] ?? {};
      return /^\d+$/.test(text) && test(value, line);
    });
  const isSize =
    holds(expected, (value) => value === 1) &&
    holds(actual, (value) => matcher.run.teamSizes.has(value));
  if (reason) return isSize ? { reason } : undefined;

  // In a nested team, a line may give the numbers of the enclosing threads too.
  const isNumber = [0, 1].some((base) =>
    holds([...expected, ...actual], (value, { origin: { number, teamSize } }) =>
      teamSize === 0
        ? value >= base && value < base + matcher.largestTeam
        : value === number + base,
    ),
  );
  const guess = isNumber ? 'thread number' : isSize ? 'team size' : undefined;
  if (!guess || actual.every(({ origin }) => origin.teamSize === 1)) return undefined;
  if (ownTag !== guess && matcher.sources?.isTested(first, guess)) return undefined;
  const what = isNumber ? "the thread's number" : 'the number of threads';
  const doubt = `${found} was taken for ${what}, only because it is equal to that.`;
  return { reason: guess, doubt, isGuess: true };
}
