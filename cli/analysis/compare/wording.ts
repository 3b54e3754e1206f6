/** What the terminal and the page both say about a comparison. */
import type { CompareReport, RunReport } from './report.js';
import type { Timing } from './statistics.js';

export const FIGURE_HEADINGS = [
  'threads',
  'result',
  'time',
  'speed-up',
  'efficiency',
  'serial fraction',
];

export function figureRows({ sequential, runs }: CompareReport): string[][] {
  return [['sequential', '', formatTiming(sequential), '', '', ''], ...runs.map(rowOf)];
}

export const countThreads = (threads: number, ranks = 1): string =>
  `${ranks > 1 ? `${ranks} ranks of ` : ''}${threads} ${threads === 1 ? 'thread' : 'threads'}`;

export function adviceFor({ largestTeam }: RunReport, ranks = 1): string {
  return `${likelyCause(largestTeam, ranks)}\nIf the difference is harmless, see --tolerance and --ignore.`;
}

function likelyCause(largestTeam: number, ranks: number): string {
  if (largestTeam > 1)
    return '`omp-wasm diagnose` finds data races by line and variable. Look also for rand() inside a parallel loop.';
  return ranks > 1
    ? 'Rank 0 prints a different result than with one rank: look at how the work is split, and at any remainder.'
    : 'It differs even on one thread: look at what private and firstprivate do to your variables.';
}

function rowOf(run: RunReport): string[] {
  if (run.error) return [String(run.threads), run.verdict, '', '', '', ''];
  const percent = (fraction: number | null): string =>
    fraction === null ? '' : `${Math.round(100 * fraction)}%`;
  const speedup = `${run.speedup.toFixed(2)} ± ${run.speedupStddev.toFixed(2)}`;
  return [
    String(run.threads),
    run.verdict,
    formatTiming(run),
    speedup,
    percent(run.efficiency),
    percent(run.serialFraction),
  ];
}

function formatTiming({ seconds, stddev }: Timing): string {
  return seconds < 1
    ? `${(1000 * seconds).toFixed(1)} ± ${(1000 * stddev).toFixed(1)} ms`
    : `${seconds.toFixed(3)} ± ${stddev.toFixed(3)} s`;
}
