/** Whether a run gave the results of a baseline: its exit code, its output and its files. */
import { availableParallelism } from 'node:os';
import { readLines, withoutTags } from './lines.js';
import {
  type BaselineSource,
  type Difference,
  differenceOf,
  type LeftOut,
  Matcher,
  type Rules,
} from './matcher.js';
import type { Recording, Write } from '../../harness/recording.js';
import { matchRegion } from './region-match.js';
import { byWholeLines, labelByLines, labelByWrites, type Region, segment } from './segments.js';

/**
 * The expected results, as plain data. Texts have one character for each byte, and may contain
 * tags.
 */
export interface Baseline {
  source: BaselineSource;
  /** The number of ranks in the run that it comes from; by default one. */
  ranks?: number;
  exitCode: number;
  writes: string[];
  files: [name: string, text: string][];
}

export interface Match {
  /** Undefined if the results are the same. */
  difference: Difference | undefined;
  leftOut: LeftOut[];
}

/**
 * A program that tries several thread counts repeats its lines. This is how many lines back the
 * original may be.
 */
const SWEEP_LINES = 40;

/**
 * @param guide The writes of a run, used to decide which parts of the baseline belong to regions.
 */
export function match(
  baseline: Baseline,
  actual: Recording & { threads: number },
  guide: readonly Write[],
  rules: Rules,
): Match {
  const sizes = new Set([
    ...actual.teamSizes,
    actual.threads,
    actual.threads * actual.ranks,
    availableParallelism(),
  ]);
  const matcher = new Matcher(rules, sizes, baseline.source, actual.ranks / (baseline.ranks ?? 1));
  const isSweep = baseline.source === 'sequential' && actual.teamSizes.length > 1;
  const code = actual.outcome.kind === 'exit' ? actual.outcome.code : NaN;
  const difference =
    matchOutput(baseline, actual.writes, guide, matcher, isSweep) ??
    (code === baseline.exitCode
      ? undefined
      : { where: 'in the exit code', expected: [`${baseline.exitCode}`], actual: [`${code}`] }) ??
    matchFiles(baseline, actual.files, matcher, isSweep);
  return { difference, leftOut: matcher.leftOut };
}

function matchOutput(
  baseline: Baseline,
  writes: Write[],
  guide: readonly Write[],
  matcher: Matcher,
  isSweep: boolean,
): Difference | undefined {
  if (matcher.rules.exact)
    return matchBytes(
      'of the output',
      baseline.writes.join(''),
      writes.map(({ text }) => text).join(''),
    );
  const isSameProgram = baseline.source === 'sequential';
  const expected = segment(
    isSameProgram ? labelByWrites(baseline.writes, guide) : labelByLines(baseline.writes, guide),
  );
  const actual = segment(isSameProgram ? writes : byWholeLines(writes));
  const where = actual.regions.length > 0 ? 'of what is printed outside regions' : 'of the output';
  return (
    matchText(where, expected.serial, actual.serial, matcher, isSweep) ??
    matchRegions(expected.regions, actual.regions, matcher)
  );
}

function matchText(
  where: string,
  expectedText: string,
  actualText: string,
  matcher: Matcher,
  isSweep: boolean,
): Difference | undefined {
  if (expectedText === actualText) return undefined;
  const expected = matcher.withoutIgnored(readLines(expectedText));
  const actual = matcher.withoutIgnored(readLines(actualText));
  let next = 0;
  for (const [index, line] of actual.entries()) {
    if (matcher.isSameLine(expected[next], line)) next++;
    else if (
      isSweep &&
      expected
        .slice(Math.max(next - SWEEP_LINES, 0), next)
        .some((earlier) => matcher.isSameLine(earlier, line))
    )
      matcher.leaveOut('sweep', line);
    else
      return differenceOf(
        `at line ${index + 1} ${where}`,
        expected.slice(next),
        actual.slice(index),
      );
  }
  return next < expected.length
    ? differenceOf(`at line ${actual.length + 1} ${where}`, expected.slice(next), [])
    : undefined;
}

/**
 * Regions are paired by the serial line before them, since a region may print nothing on one side.
 */
function matchRegions(
  expected: Region[],
  actual: Region[],
  matcher: Matcher,
): Difference | undefined {
  const places = new Map<number, [Write[][], Write[][]]>();
  [expected, actual].forEach((regions, side) => {
    for (const { afterLine, writes } of regions) {
      const place = places.get(afterLine) ?? [[], []];
      places.set(afterLine, place);
      place[side]?.push(writes);
    }
  });
  for (const [wanted, found] of places.values()) {
    const pairs =
      wanted.length === found.length
        ? wanted.map((writes, index) => [writes, found[index]])
        : [[wanted.flat(), found.flat()]];
    for (const [left = [], right = []] of pairs) {
      const difference = matchRegion(left, right, matcher);
      if (difference) return difference;
    }
  }
  return undefined;
}

function matchFiles(
  baseline: Baseline,
  actual: Map<string, string>,
  matcher: Matcher,
  isSweep: boolean,
): Difference | undefined {
  const expected = new Map(baseline.files);
  // When the baseline is another program's, extra files are allowed.
  for (const name of new Set([
    ...expected.keys(),
    ...(baseline.source === 'sequential' ? actual.keys() : []),
  ])) {
    const [left, right] = [expected.get(name), actual.get(name)];
    const state = (text: string | undefined): string[] => [
      text === undefined ? 'not written' : 'written',
    ];
    if (left === undefined || right === undefined)
      return { where: `in the file ${name}`, expected: state(left), actual: state(right) };
    const where = `of the file ${name}`;
    const difference =
      matcher.rules.exact || isBinary(left)
        ? matchBytes(where, left, right)
        : matchText(where, left, right, matcher, isSweep);
    if (difference) return difference;
  }
  return undefined;
}

export function isBinary(text: string): boolean {
  return text.includes('\0');
}

function matchBytes(where: string, tagged: string, actual: string): Difference | undefined {
  const expected = isBinary(tagged) ? tagged : withoutTags(tagged);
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
