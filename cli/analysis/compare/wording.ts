/** What the terminal and the page both say about a comparison. */
import { failureKey } from '../../harness/failure-key.js';
import { groupsBy } from '../../support/group-by.js';
import { percent } from '../../support/quantities.js';
import type { CompareReport, RunReport } from './report.js';
import { hasSerialPart, type Timing } from './statistics.js';

export const FIGURE_HEADINGS = [
  'threads',
  'result',
  'time',
  'speed-up',
  'efficiency',
  'serial fraction',
];

const NO_FIGURE = 'n/a';

export function figureRows({ sequential, runs }: CompareReport): string[][] {
  return [['sequential', '', formatTiming(sequential), '', '', ''], ...runs.map(rowOf)];
}

export function countThreads(threads: number | readonly number[], ranks = 1): string {
  const counts = enumerate([threads].flat());
  return `${ranks > 1 ? `${ranks} ranks of ` : ''}${counts} ${counts === '1' ? 'thread' : 'threads'}`;
}

/** As in "1, 2 and 4". */
function enumerate(items: readonly (string | number)[]): string {
  return items.length > 1
    ? `${items.slice(0, -1).join(', ')} and ${items.at(-1) ?? ''}`
    : items.join('');
}

/** A mismatch or a failure, as the first run that had it shows it. */
export interface Problem {
  run: RunReport;
  /** As in "2 and 4 threads". */
  when: string;
}

/** Each problem once. Runs that differ at the same place have one problem, whatever they print there. */
export function problemsOf(
  { runs, ranks }: CompareReport,
  kind: 'difference' | 'error',
): Problem[] {
  const keyOf = ({ difference, error = '' }: RunReport): string =>
    kind === 'error' ? failureKey(error) : (difference?.where ?? '');
  return groupsBy(
    runs.filter((run) => run[kind]),
    keyOf,
  ).map((group) => ({
    run: group[0],
    when: countThreads(
      group.map(({ threads }) => threads),
      ranks,
    ),
  }));
}

/** The rest of a sentence that starts with "Match: ". */
export function matchSummary({ doubts, partialSequential }: CompareReport): string {
  const model = partialSequential ? 'the threads run one after another' : 'the sequential run';
  const caveat = doubts.length > 0 ? ', but there is a doubt' : '';
  return `the results are the same as those of ${model}${caveat}`;
}

/** Why the table lacks some figures, if it does. */
export function missingFigures({ runs, partialSequential }: CompareReport): string | undefined {
  if (partialSequential) return partialSequential;
  return runs.some((run) => !run.error && serialCell(run) === NO_FIGURE)
    ? `A serial fraction of "${NO_FIGURE}" means that the speed-up is below 1 or above the number of threads, which no serial part explains.`
    : undefined;
}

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
  const measured = [String(run.threads), run.verdict, formatTiming(run)];
  if (run.speedup === null) return [...measured, '', '', ''];
  const speedup = `${run.speedup.toFixed(2)} ± ${run.speedupStddev.toFixed(2)}`;
  return [...measured, speedup, percent(run.efficiency), serialCell(run)];
}

function serialCell(run: RunReport): string {
  if (run.serialFraction === null) return '';
  return hasSerialPart(run) ? percent(run.serialFraction) : NO_FIGURE;
}

function formatTiming({ seconds, stddev }: Timing): string {
  return seconds < 1
    ? `${(1000 * seconds).toFixed(1)} ± ${(1000 * stddev).toFixed(1)} ms`
    : `${seconds.toFixed(3)} ± ${stddev.toFixed(3)} s`;
}
