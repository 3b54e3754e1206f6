/** Judges a program against its own sequential build. */
import { RAND_ON_THREADS_NOTE } from '../../../runtime-wasm/abi.js';
import type { Program } from '../../../runtime-wasm/program.js';
import type { Baseline, Match } from './match.js';
import { REASONS, type Rules } from './matcher.js';
import { record, type Recording, type RunConfig } from '../../harness/recording.js';
import { OutputChecker } from './output-checker.js';
import { type Knowledge, SequentialRuns } from './sequential-run.js';

export interface Builds {
  parallel: Program;
  sequential: Program;
}

export interface OwnRules extends Rules {
  /** What is learnt of the baseline's numbers even if nothing differs. */
  minTagLevel: Knowledge;
  /** Changes what is expected. */
  adjustBaseline?: (baseline: Baseline) => Baseline;
}

const KNOWLEDGE: Knowledge[] = ['none', 'timers', 'all'];

export class SequentialChecker {
  private readonly checker: OutputChecker;
  private withFixedRand: SequentialChecker | undefined;

  /** @param config That of the parallel runs. */
  constructor(
    private readonly builds: Builds,
    private readonly config: RunConfig,
    private readonly rules: OwnRules,
    readonly sequential = new SequentialRuns(builds.sequential, config),
  ) {
    const { minTagLevel, adjustBaseline = (baseline: Baseline) => baseline } = rules;
    const baselines = KNOWLEDGE.slice(KNOWLEDGE.indexOf(minTagLevel)).map(
      (knowledge) => async () => adjustBaseline(await sequential.baseline(knowledge)),
    );
    this.checker = new OutputChecker(builds.parallel, config, rules, baselines);
  }

  async judge(run: Recording, threads: number): Promise<Match> {
    const result = await this.checker.judge(run, threads);
    if (!result.difference || this.rules.exact || !run.notes.has(RAND_ON_THREADS_NOTE))
      return result;
    const excused = await this.judgeWithoutOrderOfDraws(threads);
    if (!excused) return result;
    const line = result.difference.actual[0] ?? '';
    return {
      difference: undefined,
      leftOut: [...excused.leftOut, { reason: 'rand', why: REASONS.rand, line }],
    };
  }

  /**
   * Threads share rand()'s sequence out in another order each time. So the arithmetic is checked
   * on one thread with real numbers, and the sharing on several with rand() held constant.
   */
  private async judgeWithoutOrderOfDraws(threads: number): Promise<Match | undefined> {
    const { builds, config } = this;
    const alone = await this.checker.runAlone();
    if (alone.outcome.kind !== 'exit' || (await this.checker.judge(alone, 1)).difference)
      return undefined;

    // A loop that draws until it gets a new number would never end.
    const seconds = Math.min(2 + 20 * alone.seconds, config.limits.seconds ?? Infinity);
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
