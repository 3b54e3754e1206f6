/** Lines that each thread prints, where the single thread printed them once or not at all. */
import type { Excuse, Matcher } from '../matcher.js';
import { byThread, type PrintedLine, unpaired } from '../region-lines.js';

/** @param free The columns that are not results. */
export function greeting(
  expected: PrintedLine[],
  actual: PrintedLine[],
  free: ReadonlySet<number>,
  namesThread: boolean,
  matcher: Matcher,
): Excuse | undefined {
  const threads = byThread(actual);
  const [first] = actual as [PrintedLine];
  const hasValues = first.numbers.some(({ tag }, column) => !tag && !free.has(column));
  if (threads.some(({ length }) => length !== Math.max(expected.length, 1))) return undefined;
  const isByAll = (others: number): boolean =>
    first.origin.teamSize === 0 || threads.length === first.origin.teamSize - others;
  const isGreeting =
    expected.length === 0
      ? !hasValues &&
        (namesThread || (isByAll(1) && actual.every(({ origin }) => origin.number > 0)))
      : // Without a thread's number, a list that each thread prints is a loop that lacks its `for`.
        (namesThread || (isByAll(0) && (expected.length === 1 || !hasValues))) &&
        threads.every((lines) => unpaired(expected, lines, free, matcher).actual.length === 0);
  if (!isGreeting) return undefined;
  const doubt =
    'every thread printed what the sequential run printed once. That was taken as intended, but a loop that lacks its `for` does the same.';
  return { reason: 'greeting', doubt: hasValues ? doubt : undefined };
}
