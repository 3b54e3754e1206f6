/** Lines that a program adds to the expected ones, to say how long it took. */
import type { Write } from '../../../harness/recording.js';
import { type Line, readLine, readLines } from '../lines.js';
import type { Matcher } from '../matcher.js';
import { byWholeLines } from '../segments.js';

/** Beside its times, the line may say on how many threads, or on which. */
export const hasOnlyTimers = ({ numbers }: Line): boolean =>
  numbers.some(({ tag }) => tag === 'timer') && numbers.every(({ tag }) => tag);

/**
 * Takes such lines out before the lines are counted to find each region's. One that has the words
 * of an expected line stays, since it may be that line.
 * @param actual Whole lines.
 */
export function withoutTimerLines(
  expected: string,
  actual: Write[],
  guide: readonly Write[],
  matcher: Matcher,
): { expected: string; actual: Write[]; guide: readonly Write[] } {
  const { sources } = matcher;
  if (!sources) return { expected, actual, guide };
  const tagged = (writes: Write[]): Line[] =>
    sources.tag(
      writes.map(({ text }) => readLine(text)),
      true,
    );
  const actualLines = tagged(actual);
  if (!actualLines.some(hasOnlyTimers)) return { expected, actual, guide };

  const wanted = new Set(readLines(expected).map(({ template }) => template));
  // A line of times often has a blank line before it, so blank lines go too.
  const without = (writes: Write[], lines = tagged(writes)): Write[] =>
    lines.flatMap((line, row) => {
      const isOwn = hasOnlyTimers(line) && !wanted.has(line.template);
      if (isOwn) matcher.excuse({ reason: 'timer line' }, line);
      return isOwn || line.template === '' ? [] : writes.slice(row, row + 1);
    });
  return {
    expected: expected
      .split(/(?<=\n)/)
      .filter((line) => readLine(line).template !== '')
      .join(''),
    actual: without(actual, actualLines),
    guide: without(byWholeLines(guide)),
  };
}
