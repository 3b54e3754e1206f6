/** Judges runs against a baseline, and makes the further runs that a difference calls for. */
import type { Program } from '../../../runtime-wasm/program.js';
import { comparableOutput, inRankOrder } from './job-output.js';
import { type Baseline, type Match, match } from './match.js';
import type { Rules } from './matcher.js';
import { record, type Recording, type RunConfig } from '../../harness/recording.js';

export class OutputChecker {
  /** By the number of ranks. */
  private readonly alone = new Map<number, Promise<Recording>>();

  /** @param baselines Each knows more than the one before it, and costs more. */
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

  /** The OpenMP build, held to one thread whatever it asks for. */
  runAlone(ranks = 1): Promise<Recording> {
    const variation = { threads: 1, ranks, environment: { OMP_THREAD_LIMIT: '1' } };
    const run =
      this.alone.get(ranks) ?? record(this.program, this.config, variation).then(inRankOrder);
    this.alone.set(ranks, run);
    return run;
  }

  /** When threads printed more than the baseline has, a run on one thread shows where its regions lie. */
  private guideFor(
    { source, writes, ranks }: Baseline,
    run: Recording,
  ): Recording | Promise<Recording> {
    const size = (texts: string[]): number =>
      source === 'own' ? texts.length : texts.join('').trimEnd().split('\n').length;
    const isOwnGuide =
      source === 'stated' ||
      run.writes.every(({ origin }) => origin.region === 0) ||
      size(writes) === size(run.writes.map(({ text }) => text));
    return isOwnGuide ? run : this.runAlone(ranks);
  }
}
