/** The result of `compare`. As JSON it is a released format: fields may be added, but not changed. */
import type { Difference } from './difference.js';
import type { Rules } from './matcher.js';
import type { LeftOut } from './reasons.js';
import { NO_SCALING, type Scaling, scalingOf, type Timing, timingOf } from './statistics.js';

export type CompareVerdict = 'match' | 'mismatch' | 'error';

interface RunResult extends Timing {
  threads: number;
  /** It differs from `threads` if the program sets its own number. */
  largestTeam: number;
  verdict: CompareVerdict;
  difference?: Difference;
  error?: string;
}

/** A run that has a speed-up. */
export type ScaledRun = RunResult & Scaling;

export type RunReport = ScaledRun | (RunResult & typeof NO_SCALING);

export interface CompareReport {
  schemaVersion: 1;
  verdict: CompareVerdict;
  /** Why nothing could be compared. */
  error?: string;
  sequential: Timing;
  runs: RunReport[];
  leftOut: LeftOut[];
  /** Each thing that was excused on a guess, as a sentence. */
  doubts: string[];
  /** If the sequential run did only a part of the work: a sentence on why there is no speed-up. */
  partialSequential?: string;
  tolerance: number;
  cores: number;
  /** Only for an MPI job. A run's threads are then those of each rank. */
  ranks?: number;
  warnings: string[];
}

/** The measurements at one thread count. */
export interface Row {
  threads: number;
  samples: number[];
  largestTeam: number;
  leftOut: LeftOut[];
  difference?: Difference;
  failure?: string;
  doubts?: string[];
  /** If one row has this, no run gets a speed-up. */
  partialSequential?: string;
}

const SHORTEST_TIMED_SECONDS = 0.05;
const NOISY = 0.2;

export function summarise(
  base: Row,
  rows: Row[],
  { tolerance }: Rules,
  cores: number,
  ranks = 1,
): CompareReport {
  const sequential = timingOf(base.samples);
  const partialSequential = rows.find((row) => row.partialSequential)?.partialSequential;
  const runs = rows.map(({ threads, largestTeam, samples, difference, failure }): RunReport => {
    const timing = timingOf(samples);
    const verdict = difference ? 'mismatch' : failure ? 'error' : 'match';
    return {
      threads,
      largestTeam,
      verdict,
      ...timing,
      ...(partialSequential ? NO_SCALING : scalingOf(sequential, timing, threads * ranks)),
      difference,
      error: failure,
    };
  });
  const verdicts = runs.map(({ verdict }) => verdict);
  const leftOut = new Map(
    rows
      .flatMap((row) => row.leftOut)
      .map((item) => [
        JSON.stringify([item.reason, item.line.replace(/[\d.]+/g, '').trim(), item.column]),
        item,
      ]),
  );
  return {
    schemaVersion: 1,
    verdict: verdicts.includes('mismatch')
      ? 'mismatch'
      : base.failure || verdicts.includes('error')
        ? 'error'
        : 'match',
    error: base.failure && `the sequential run failed: ${base.failure}`,
    sequential,
    runs,
    leftOut: [...leftOut.values()],
    doubts: [...new Set(rows.flatMap(({ doubts = [] }) => doubts))],
    partialSequential,
    tolerance,
    cores,
    ranks: ranks > 1 ? ranks : undefined,
    warnings: base.failure ? [] : warningsFor(sequential, runs, cores, ranks),
  };
}

export function buildFailureReport(diagnostics: string): CompareReport {
  const sequential = { seconds: 0, stddev: 0, samples: [] };
  return {
    schemaVersion: 1,
    verdict: 'error',
    error: diagnostics,
    sequential,
    runs: [],
    leftOut: [],
    doubts: [],
    tolerance: 0,
    cores: 0,
    warnings: [],
  };
}

function warningsFor(
  sequential: Timing,
  runs: RunReport[],
  cores: number,
  ranks: number,
): string[] {
  const largest = Math.max(...runs.map(({ largestTeam }) => largestTeam));
  const most = Math.max(largest, ...runs.map(({ threads }) => threads));
  const hasSpeedup = runs.some(({ speedup, error }) => speedup !== null && !error);
  const isShort = sequential.seconds < SHORTEST_TIMED_SECONDS;
  const warnings: [applies: boolean, text: string][] = [
    [
      hasSpeedup && most * ranks > cores,
      `${most * ranks} threads are more than the ${+cores.toFixed(2)} cores available here, so their speed-up is not meaningful; use --threads with fewer`,
    ],
    [
      hasSpeedup && isShort,
      `the sequential run takes ${(1000 * sequential.seconds).toFixed(1)} ms, which is too short to time; give the program more work`,
    ],
    [
      !isShort && [sequential, ...runs].some(({ seconds, stddev }) => stddev > NOISY * seconds),
      'the times vary a lot from run to run; close other programs, or raise --runs',
    ],
    [
      largest === 1 && most > 1 && runs.every(({ error }) => !error),
      'no team of several threads ran; is there a #pragma omp parallel?',
    ],
    [
      largest > 1 &&
        runs.some(({ threads, largestTeam, error }) => !error && largestTeam !== threads),
      `the program sets its own number of threads, up to ${largest}, so the rows may not have run with the numbers shown`,
    ],
  ];
  return warnings.filter(([applies]) => applies).map(([, text]) => text);
}
