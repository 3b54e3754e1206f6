/** Values that each thread prints for its part of the work, where the single thread printed the whole. */
import type { Line, NumberToken } from '../lines.js';
import type { Excuse, Matcher } from '../matcher.js';
import { isSumOf } from '../numbers.js';
import { byThread, numbersFrom, type PrintedLine, type RegionContext } from '../region-lines.js';

/** A place in a list of lines. */
interface Cursor {
  lines: Line[];
  next: number;
}

/** Each thread of a region printed one line. */
export function partsOfThreads(
  expected: PrintedLine[],
  actual: PrintedLine[],
  free: ReadonlySet<number>,
  context: RegionContext,
): Excuse | undefined {
  const [[whole], [{ origin }]] = [expected, actual as [PrintedLine]];
  const isOnceEach =
    byThread(actual).length === actual.length &&
    (origin.teamSize === 0 || actual.length === origin.teamSize);
  if (!whole || expected.length > 1 || !isOnceEach) return undefined;
  const inOrder = actual.toSorted((left, right) => left.origin.number - right.origin.number);
  return asParts(whole, inOrder, free, context);
}

/**
 * After a region, the program lists an array with an item for each thread. In the sequential run
 * the first item has the whole, and any others are zero. Returns how many lines each side has.
 */
export function listedParts(
  expected: Cursor,
  actual: Cursor,
  matcher: Matcher,
): { expected: number; actual: number } | undefined {
  const [whole, first] = [expected.lines[expected.next], actual.lines[actual.next]];
  const isStart = whole?.template !== actual.lines[actual.next - 1]?.template;
  if (!matcher.isSameProgram || !whole || whole.template !== first?.template || !isStart)
    return undefined;
  const [wanted, found] = [blockAt(expected), blockAt(actual)];
  const index = whole.numbers.findIndex(
    ({ value: base }, column) =>
      base <= 1 &&
      [wanted, found].every((lines) =>
        lines.every(({ numbers }, row) => numbers[column]?.value === base + row),
      ),
  );
  const isZero = ({ numbers }: Line): boolean =>
    numbers.every(({ value, tag }, column) => column === index || tag || value === 0);
  const isForTeam =
    matcher.run.teamSizes.has(found.length) &&
    (wanted.length === 1 || wanted.length === found.length);
  if (index < 0 || found.length < 2 || !isForTeam || !wanted.slice(1).every(isZero))
    return undefined;

  const free = new Set(
    [...whole.numbers.keys()].filter((at) => at === index || whole.numbers[at]?.tag),
  );
  const laterNumbers = (): NumberToken[] =>
    numbersFrom(expected.lines, expected.next + wanted.length);
  const excuse = asParts(whole, found, free, { matcher, laterNumbers });
  if (!excuse) return undefined;
  matcher.excuse(excuse, first);
  return { expected: wanted.length, actual: found.length };
}

function blockAt({ lines, next }: Cursor): Line[] {
  let end = next;
  while (end < lines.length && lines[end]?.template === lines[next]?.template) end++;
  return lines.slice(next, end);
}

/**
 * Partial sums must add up to the sequential value, and partial products multiply to it. For bounds
 * and partial extremes, the sequential value must be the least or the greatest of them.
 */
function asParts(
  whole: Line,
  parts: Line[],
  free: ReadonlySet<number>,
  { matcher, laterNumbers }: RegionContext,
): Excuse | undefined {
  const extremes: { wanted: NumberToken; values: number[]; isLeast: boolean }[] = [];
  let isDivided = false;
  for (const [column, wanted] of whole.numbers.entries()) {
    if (free.has(column)) continue;
    const numbers = parts.map((part) => part.numbers[column] as NumberToken);
    const values = numbers.map(({ value }) => value);
    const isWanted = (number: NumberToken): boolean => !!matcher.byValue(wanted, number);
    const product = values.reduce((total, value) => total * value);
    if (numbers.every(isWanted)) continue;
    isDivided = true;
    if (isSumOf(wanted, numbers, matcher.rules.tolerance)) continue;
    if (product === wanted.value && product !== 0) continue;
    matcher.mayBeRounding ||= /[.e]/i.test(wanted.text);
    const sorted = numbers.toSorted((left, right) => left.value - right.value);
    const isLeast = isWanted(sorted[0] as NumberToken);
    if (!isLeast && !isWanted(sorted.at(-1) as NumberToken)) return undefined;
    extremes.push({ wanted, values, isLeast });
  }

  if (!isDivided) return undefined;

  // Any value that grows with the thread's number has an extreme. So it must be the result that is
  // printed afterwards, or else one end of a range.
  const later = new Set(extremes.length > 0 ? laterNumbers().map(({ text }) => text) : []);
  const others = extremes.filter(({ wanted: { text } }) => !later.has(text) || text === '0');
  if (others.length === 0) return { reason: 'parts' };
  const [starts, ends] = [true, false].map(
    (isLeast) => extremes.find((each) => each.isLeast === isLeast)?.values,
  );
  if (!starts || !ends) return undefined;
  const gaps = new Set(starts.slice(1).map((start, index) => start - (ends[index] ?? NaN)));
  const doubt =
    'the numbers were taken for the bounds of what each thread has, but these ranges do not follow one another.';
  const isWhole = gaps.size === 1 && (gaps.has(0) || gaps.has(1));
  return { reason: 'parts', doubt: isWhole ? undefined : doubt };
}
