/** Compares text whose order is fixed: what is printed outside regions, and files. */
import { isBinary } from './baseline.js';
import { type Difference, differenceOf } from './difference.js';
import { listedParts } from './excuses/partial-results.js';
import { hasOnlyTimers } from './excuses/timer-lines.js';
import { type Line, readLines, withoutFacts } from './lines.js';
import type { Matcher } from './matcher.js';

export function matchText(
  where: string,
  expectedText: string,
  actualText: string,
  matcher: Matcher,
): Difference | undefined {
  if (expectedText === actualText) return undefined;
  const lines = readLines(actualText);
  const sides = [readLines(expectedText), matcher.sources?.tag(lines, true) ?? lines];
  // A line that only one build prints may bring blank lines with it.
  const keepsBlanks = !sides.flat().some(({ text }) => matcher.rules.isAboutBuild?.(text));
  const [expected, actual] = sides.map((side) =>
    matcher.withoutIgnored(side).filter(({ template }) => keepsBlanks || template !== ''),
  ) as [Line[], Line[]];
  let [next, index] = [0, 0];
  for (let line; (line = actual[index]); index++) {
    const parts = listedParts({ lines: expected, next }, { lines: actual, next: index }, matcher);
    if (parts) [next, index] = [next + parts.expected, index + parts.actual - 1];
    else if (matcher.isSameLine(expected[next], line)) next++;
    else if (hasOnlyTimers(line)) matcher.excuse({ reason: 'timer line' }, line);
    else break;
  }
  return next < expected.length || index < actual.length
    ? differenceOf(`at line ${index + 1} ${where}`, expected.slice(next), actual.slice(index))
    : undefined;
}

export function matchBytes(where: string, marked: string, actual: string): Difference | undefined {
  const expected = withoutFacts(marked);
  if (expected === actual) return undefined;
  let offset = 0;
  while (expected[offset] === actual[offset]) offset++;
  const lineStart = expected.slice(0, offset).lastIndexOf('\n') + 1;
  const show = (text: string): { text: string }[] =>
    isBinary(expected)
      ? [{ text: Buffer.from(text.slice(offset, offset + 16), 'latin1').toString('hex') }]
      : Buffer.from(text.slice(lineStart), 'latin1')
          .toString()
          .split('\n', 4)
          .map((line) => ({ text: line }));
  return differenceOf(`at byte ${offset + 1} ${where}`, show(expected), show(actual));
}
