/** Checks a program's parallel runs against its sequential build. */
import { RAND_ON_THREADS_NOTE } from '../../../runtime-wasm/abi.js';
import type { Program } from '../../../runtime-wasm/program.js';
import type { Baseline, Match } from './match.js';
import { REASONS, type Rules } from './matcher.js';
import { record, type Recording, type RunConfig } from '../../harness/recording.js';
import { OutputChecker } from './output-checker.js';
import { type TagLevel, SequentialRuns } from './sequential-run.js';

export interface Builds {
  parallel: Program;
  sequential: Program;
}

export interface SequentialRules extends Rules {
  /** The tag level to start with, so that those numbers are reported even if nothing differs. */
  minTagLevel: TagLevel;
  /** Changes the expected results before they are compared. */
  adjustBaseline?: (baseline: Baseline) => Baseline;
}

const TAG_LEVELS: TagLevel[] = ['none', 'timers', 'all'];

export class SequentialChecker {
  private readonly checker: OutputChecker;
  private withFixedRand: SequentialChecker | undefined;

  /** @param config The configuration of the parallel runs. */
  constructor(
    private readonly builds: Builds,
    private readonly config: RunConfig,
    private readonly rules: SequentialRules,
    readonly sequential = new SequentialRuns(builds.sequential, config),
  ) {
    const { minTagLevel, adjustBaseline = (baseline: Baseline) => baseline } = rules;
    const baselines = TAG_LEVELS.slice(TAG_LEVELS.indexOf(minTagLevel)).map(
      (tagLevel) => async () => adjustBaseline(await sequential.baseline(tagLevel)),
    );
    this.checker = new OutputChecker(builds.parallel, config, rules, baselines);
  }

  async judge(run: Recording, threads: number): Promise<Match> {
    const result = await this.checker.judge(run, threads);
    if (!result.difference || this.rules.exact || !run.notes.has(RAND_ON_THREADS_NOTE))
      return result;
    const withoutRand = await this.judgeIgnoringRandOrder(threads);
    if (!withoutRand) return result;
    const line = result.difference.actual[0] ?? '';
    return {
      difference: undefined,
      leftOut: [...withoutRand.leftOut, { reason: 'rand', why: REASONS.rand, line }],
    };
  }

  /**
   * Which thread gets which number from rand() changes from run to run. So the arithmetic is
   * checked on one thread with the real rand(), and the parallelism on several with rand() held
   * constant.
   */
  private async judgeIgnoringRandOrder(threads: number): Promise<Match | undefined> {
    const { builds, config } = this;
    const oneThread = await this.checker.runOnOneThread();
    if (oneThread.outcome.kind !== 'exit' || (await this.checker.judge(oneThread, 1)).difference)
      return undefined;

    // With rand() held constant, a loop that waits for a new number never ends.
    const seconds = Math.min(2 + 20 * oneThread.seconds, config.limits.seconds ?? Infinity);
    const environment = { ...config.environment, OMP_WASM_FIXED_RAND: '1' };
    const fixed = (this.withFixedRand ??= new SequentialChecker(
      builds,
      { ...config, environment, limits: { ...config.limits, seconds } },
      this.rules,
    ));
    if ((await fixed.sequential.run('usual')).outcome.kind !== 'exit') return undefined;
    const result = await fixed.checker.judge(
      await record(builds.parallel, fixed.config, { threads }),
      threads,
    );
    return result.difference ? undefined : result;
  }
}
