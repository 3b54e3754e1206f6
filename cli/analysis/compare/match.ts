/** Whether a run gave the results of a baseline: its exit code, its output and its files. */
import { engine } from '../../../runtime-wasm/engine.js';
import type { Recording, Write } from '../../harness/recording.js';
import { type Baseline, isBinary } from './baseline.js';
import type { Difference } from './difference.js';
import type { Sources } from './evidence/sources.js';
import { withoutTimerLines } from './excuses/timer-lines.js';
import { type Line, type NumberToken, readLines } from './lines.js';
import { Matcher, type Rules } from './matcher.js';
import type { LeftOut } from './reasons.js';
import { matchRegion } from './region-match.js';
import { numbersFrom } from './region-lines.js';
import { byWholeLines, labelByLines, labelByWrites, type Segments, segment } from './segments.js';
import { matchBytes, matchText } from './text-match.js';
import { matchValues } from './values/match-values.js';

export interface Match {
  /** Undefined if the results are the same. */
  difference: Difference | undefined;
  leftOut: LeftOut[];
  /** What was allowed without proof, as sentences. */
  doubts: string[];
}

export interface JudgedRun extends Recording {
  threads: number;
  /** The address after the program's global variables. */
  staticEnd: number;
  /** The writes of a run, which show what parts of the baseline belong to regions. */
  guide: readonly Write[];
  /** What the program's probes showed about standard output, and about each file. */
  sources?: { output: Sources; files: Map<string, Sources> };
}

export function match(
  baseline: Baseline,
  run: JudgedRun,
  rules: Rules,
): Match & Pick<Matcher, 'isGuessed' | 'mayBeRounding'> {
  const { threads, ranks, staticEnd, outcome } = run;
  const { cores = engine.processors() } = rules;
  const matcher = new Matcher(rules, {
    source: baseline.source,
    teamSizes: new Set([...run.teamSizes, threads, threads * ranks, cores]),
    ranks: ranks / (baseline.ranks ?? 1),
    staticEnd,
  });
  const code = outcome.kind === 'exit' ? outcome.code : NaN;
  const difference =
    matchOutput(baseline, run, matcher) ??
    (code === baseline.exitCode
      ? undefined
      : { where: 'in the exit code', expected: [`${baseline.exitCode}`], actual: [`${code}`] }) ??
    matchFiles(baseline, run, matcher);
  const { leftOut, doubts, isGuessed, mayBeRounding } = matcher;
  return { difference, leftOut, doubts, isGuessed, mayBeRounding };
}

function matchOutput(baseline: Baseline, run: JudgedRun, matcher: Matcher): Difference | undefined {
  const { exact, values } = matcher.rules;
  const joined = (writes: Write[]): string => writes.map(({ text }) => text).join('');
  matcher.sources = run.sources?.output;
  if (exact) return matchBytes('of the output', baseline.writes.join(''), joined(run.writes));
  if (values) {
    const lines = byWholeLines(run.writes);
    const isInRegion = (row: number): boolean => (lines[row]?.origin.region ?? 0) > 0;
    return matchValues(baseline, { text: joined(lines), isInRegion }, values, matcher);
  }
  const [expected, actual] = labelled(baseline, run, matcher).map(segment) as [Segments, Segments];
  const where = actual.regions.length > 0 ? 'of what is printed outside regions' : 'of the output';
  return (
    matchText(where, expected.serial, actual.serial, matcher) ??
    matchRegions(expected, actual, matcher)
  );
}

/** The expected and the actual writes, each with its region. */
function labelled({ writes, origins }: Baseline, run: JudgedRun, matcher: Matcher): Write[][] {
  if (!matcher.isSameProgram) {
    const kept = withoutTimerLines(writes.join(''), byWholeLines(run.writes), run.guide, matcher);
    return [labelByLines([kept.expected], kept.guide), kept.actual];
  }
  const expected =
    origins?.map((origin, index) => ({ text: writes[index] ?? '', origin })) ??
    labelByWrites(writes, run.guide);
  return [expected, run.writes];
}

/** Regions are paired by the serial line before them, since a region may print nothing on one side. */
function matchRegions(
  expected: Segments,
  actual: Segments,
  matcher: Matcher,
): Difference | undefined {
  const places = new Map<number, [Write[][], Write[][]]>();
  [expected, actual].forEach(({ regions }, side) => {
    for (const { afterLine, writes } of regions) {
      const place = places.get(afterLine) ?? [[], []];
      places.set(afterLine, place);
      place[side]?.push(writes);
    }
  });
  let serial: Line[] | undefined;
  for (const [afterLine, [wanted, found]] of places) {
    const laterNumbers = (): NumberToken[] =>
      numbersFrom((serial ??= readLines(expected.serial)), afterLine);
    const pairs =
      wanted.length === found.length
        ? wanted.map((writes, index) => [writes, found[index]])
        : [[wanted.flat(), found.flat()]];
    for (const [left = [], right = []] of pairs) {
      const difference = matchRegion(left, right, { matcher, laterNumbers });
      if (difference) return difference;
    }
  }
  return undefined;
}

function matchFiles(baseline: Baseline, run: JudgedRun, matcher: Matcher): Difference | undefined {
  const expected = new Map(baseline.files);
  // When the baseline is another program's, extra files are allowed.
  for (const name of new Set([
    ...expected.keys(),
    ...(matcher.isSameProgram ? run.files.keys() : []),
  ])) {
    const [left, right] = [expected.get(name), run.files.get(name)];
    const state = (text: string | undefined): string[] => [
      text === undefined ? 'not written' : 'written',
    ];
    if (left === undefined || right === undefined)
      return { where: `in the file ${name}`, expected: state(left), actual: state(right) };
    const where = `of the file ${name}`;
    matcher.sources = run.sources?.files.get(name);
    const difference =
      matcher.rules.exact || isBinary(left)
        ? matchBytes(where, left, right)
        : matchText(where, left, right, matcher);
    if (difference) return difference;
  }
  return undefined;
}
