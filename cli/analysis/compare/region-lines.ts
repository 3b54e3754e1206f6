/** The lines that one region printed, each with the thread that printed it. */
import type { Origin } from '../../../runtime-wasm/common/region-watch.js';
import type { Write } from '../../harness/recording.js';
import { groupsBy } from '../../support/group-by.js';
import { type Line, type NumberToken, readLine } from './lines.js';
import type { Matcher } from './matcher.js';
import { isInteger } from './numbers.js';
import { splitAfter } from './segments.js';

export interface PrintedLine extends Line {
  origin: Origin;
}

export interface RegionContext {
  matcher: Matcher;
  /** The expected numbers that come after the region, outside any. */
  laterNumbers: () => NumberToken[];
}

/** Looking at all that follows each of many regions would take quadratic time. */
const NEAR_LINES = 100;

/** Where a region's result may be: in the lines that come soon after it, or at the end. */
export function numbersFrom(lines: Line[], start: number): NumberToken[] {
  const end = Math.max(start + NEAR_LINES, lines.length - NEAR_LINES);
  const near = [...lines.slice(start, start + NEAR_LINES), ...lines.slice(end)];
  return near.flatMap(({ numbers }) => numbers);
}

/** In the order in which the lines were finished. */
export function byLine(writes: Write[]): PrintedLine[] {
  const open = new Map<string, Write>();
  const whole = writes.flatMap(({ text, origin }) => {
    const parts = splitAfter(open.get(threadOf(origin))?.text, text);
    open.set(threadOf(origin), { text: parts.pop() ?? '', origin });
    return parts.map((part) => ({ text: part, origin }));
  });
  return byWrite([...whole, ...open.values()]);
}

export function byWrite(writes: Write[]): PrintedLine[] {
  return writes.map(({ text, origin }) => ({ ...readLine(text), origin }));
}

const threadOf = ({ region, threadId, number, teamSize }: Origin): string =>
  `${region} ${threadId} ${number} ${teamSize}`;

export function byThread<Item extends { origin: Origin }>(items: Item[]): Item[][] {
  return groupsBy(items, ({ origin }) => threadOf(origin));
}

/**
 * Returns the lines without a match, of lines that all have one template. Both sides are sorted by
 * value, so that numbers within the tolerance are paired.
 */
export function unpaired(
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
