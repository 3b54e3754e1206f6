/** Amdahl's law, fitted to measured speed-ups. */
import type { CompareReport, ScaledRun } from './report.js';

type Point = Pick<ScaledRun, 'threads' | 'speedup'>;

export interface AmdahlFit {
  /** From 0 to 1. */
  serialFraction: number;
  /** The best value lay outside that range, so the law does not describe these runs. */
  isClamped: boolean;
  /** The thread counts that were fitted. */
  threads: number[];
}

export function amdahlSpeedup(serialFraction: number, threads: number): number {
  return 1 / (serialFraction + (1 - serialFraction) / threads);
}

/**
 * Least squares on the relative times, in which the law is linear: 1/S − 1/p = f (1 − 1/p).
 * One thread says nothing about f, so with no other point there is no fit.
 */
export function fitAmdahl(points: readonly Point[]): AmdahlFit | undefined {
  const usable = points.filter(({ threads, speedup }) => threads > 1 && speedup > 0);
  if (usable.length === 0) return undefined;
  let [products, squares] = [0, 0];
  for (const { threads, speedup } of usable) {
    products += (1 - 1 / threads) * (1 / speedup - 1 / threads);
    squares += (1 - 1 / threads) ** 2;
  }
  const best = products / squares;
  const serialFraction = Math.min(Math.max(best, 0), 1);
  return {
    serialFraction,
    isClamped: serialFraction !== best,
    threads: usable.map(({ threads }) => threads),
  };
}

/**
 * The law assumes that every thread ran, each on a separate core, and that the results were right.
 */
export function runsToFit({ runs, cores }: Pick<CompareReport, 'runs' | 'cores'>): ScaledRun[] {
  return runs
    .filter((run) => run.speedup !== null)
    .filter(
      ({ verdict, threads, largestTeam }) =>
        verdict === 'match' && threads <= cores && largestTeam === threads,
    );
}

export function describeFit(fit: AmdahlFit | undefined): string {
  if (!fit)
    return "There are too few points to fit Amdahl's law. It needs matching runs on two or more threads, with a core for each.";
  const { serialFraction, isClamped, threads } = fit;
  const percent = `${(100 * serialFraction).toFixed(1)}%`;
  const counts = threads.join(', ');
  if (isClamped)
    return `On ${counts} threads the program is ${serialFraction === 0 ? 'faster than the ideal' : 'slower than the sequential build'}, which Amdahl's law cannot describe. The curve is the nearest that it allows, with a serial fraction of ${percent}.`;
  if (threads.length === 1)
    return `There are too few points to test Amdahl's law: the run on ${counts} threads alone gives a serial fraction of ${percent}.`;
  const basis = `Amdahl's law, fitted by least squares to the runs on ${counts} threads, gives a serial fraction of ${percent}.`;
  return percent === '0.0%'
    ? basis
    : `${basis} According to the law, no number of cores gives a speed-up above ${(1 / serialFraction).toFixed(1)}.`;
}
