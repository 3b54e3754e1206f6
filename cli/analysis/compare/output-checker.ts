/**
 * Checks runs against a baseline, and makes more runs when they are needed to explain a difference.
 */
import type { Program } from '../../../runtime-wasm/program.js';
import { comparableOutput, inRankOrder } from './job-output.js';
import { type Baseline, type Match, match } from './match.js';
import type { Rules } from './matcher.js';
import { record, type Recording, type RunConfig } from '../../harness/recording.js';

export class OutputChecker {
  /** By the number of ranks. */
  private readonly oneThreadRuns = new Map<number, Promise<Recording>>();

  /** @param baselines Tried in order. Each has more of its numbers tagged, and costs more runs. */
  constructor(
    private readonly program: Program,
    private readonly config: RunConfig,
    private readonly rules: Rules,
    private readonly baselines: (() => Promise<Baseline>)[],
  ) {}

  async judge(whole: Recording, threads: number): Promise<Match> {
    let result: Match | undefined;
    for (const obtain of this.baselines) {
      const baseline = await obtain();
      const { run, leftOut } = comparableOutput(whole, baseline);
      const guide = await this.guideFor(baseline, run);
      result = match(baseline, { ...run, threads }, guide.writes, this.rules);
      result.leftOut.push(...leftOut);
      if (!result.difference || this.rules.exact) break;
    }
    return result ?? { difference: undefined, leftOut: [] };
  }

  /** Runs the OpenMP build on one thread, even if the program asks for more. */
  runOnOneThread(ranks = 1): Promise<Recording> {
    const variation = { threads: 1, ranks, environment: { OMP_THREAD_LIMIT: '1' } };
    const run =
      this.oneThreadRuns.get(ranks) ??
      record(this.program, this.config, variation).then(inRankOrder);
    this.oneThreadRuns.set(ranks, run);
    return run;
  }

  /**
   * Returns a run whose writes line up with the baseline's, to show which of those come from
   * regions. If the threads printed a different amount, that takes a run on one thread.
   */
  private guideFor(
    { source, writes, ranks }: Baseline,
    run: Recording,
  ): Recording | Promise<Recording> {
    const size = (texts: string[]): number =>
      source === 'sequential' ? texts.length : texts.join('').trimEnd().split('\n').length;
    const linesUp =
      source === 'stated' ||
      run.writes.every(({ origin }) => origin.region === 0) ||
      size(writes) === size(run.writes.map(({ text }) => text));
    return linesUp ? run : this.runOnOneThread(ranks);
  }
}
