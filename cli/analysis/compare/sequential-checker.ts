/** Checks a program's parallel runs against its sequential build. */
import { engine } from '../../../runtime-wasm/engine.js';
import { RAND_ON_THREADS_NOTE } from '../../../runtime-wasm/abi.js';
import { record, type Recording, type RunConfig, SERIAL } from '../../harness/recording.js';
import type { Baseline } from './baseline.js';
import type { Builds } from './builds.js';
import { ProbeRuns, type Topic } from './evidence/probe-runs.js';
import { environmentOf } from './evidence/probes.js';
import { FIXED_TEAM, isFixedTeam, serialRuns } from './excuses/fixed-team.js';
import { sweepBaseline } from './excuses/sweep.js';
import type { Match } from './match.js';
import type { Rules } from './matcher.js';
import { OutputChecker, type Stage } from './output-checker.js';
import { type Reason, REASONS } from './reasons.js';

export interface SequentialRules extends Rules {
  /** Looks for timers even if nothing differs, so that the report can name them. */
  namesTimers: boolean;
  /** Changes the expected results before they are compared. */
  adjustBaseline?: (baseline: Baseline) => Baseline;
}

export interface SequentialMatch extends Match {
  /** Says why the sequential run did only a part of the work, if it did. */
  partialSequential?: string;
}

export const SAME_PROGRAM_STAGES: Stage[] = [
  { expected: [], own: [] },
  { expected: ['clocks'], own: [] },
  { expected: ['clocks'], own: ['one thread'] },
  { expected: ['clocks'], own: ['threads'] },
  { expected: ['clocks'], own: ['threads', 'clocks'] },
];

export function sequentialRuns({ sequential, evidence }: Builds, config: RunConfig): ProbeRuns {
  return new ProbeRuns({ program: sequential, rounding: () => evidence.rounding(true) }, config);
}

export class SequentialChecker {
  private readonly own: ProbeRuns;
  private readonly checker: OutputChecker;
  private readonly sweeps = new Map<number, Promise<OutputChecker | undefined>>();
  private fixedTeam: Promise<OutputChecker | undefined> | undefined;
  private serial: ProbeRuns | undefined;
  private itself: OutputChecker | undefined;
  private withFixedRand: SequentialChecker | undefined;

  /** @param config The configuration of the parallel runs. */
  constructor(
    private readonly builds: Builds,
    private readonly config: RunConfig,
    private readonly rules: SequentialRules,
    readonly sequential = sequentialRuns(builds, config),
  ) {
    this.own = new ProbeRuns(
      {
        program: builds.parallel,
        rounding: () => builds.evidence.rounding(false),
        hasRegions: true,
      },
      config,
    );
    this.checker = this.checkerFor((topics) => sequential.baseline(topics, 'sequential'));
  }

  get hasTimedOut(): boolean {
    return this.own.hasTimedOut || this.sequential.hasTimedOut;
  }

  async judge(run: Recording, threads: number): Promise<SequentialMatch> {
    const result = await this.checker.judge(run, threads, this.rules);
    if (!result.difference || this.rules.exact) return result;
    const line = result.difference.actual[0] ?? '';
    const because = (reason: Reason, other: SequentialMatch): SequentialMatch => ({
      ...other,
      leftOut: [...other.leftOut, { reason, why: REASONS[reason], line }],
    });

    const byOneThread = await this.judgeByOneThread(run, threads);
    if (byOneThread) return byOneThread;
    const sweep = await this.judgeAsSweep(run, threads);
    if (sweep && !sweep.difference) return because('sweep', sweep);
    const usesRand = run.notes.has(RAND_ON_THREADS_NOTE);
    const withoutRand = usesRand && (await this.judgeIgnoringRandOrder(threads));
    if (withoutRand) return because('rand', withoutRand);
    const team = await this.judgeAsFixedTeam(run, threads);
    if (!team) return sweep ?? result;
    const doubts = [...team.doubts, FIXED_TEAM.doubt];
    return { ...because('fixed team', team), doubts, partialSequential: FIXED_TEAM.why };
  }

  private checkerFor(baselineFor: (topics: Topic[]) => Promise<Baseline>): OutputChecker {
    const { namesTimers, adjustBaseline = (baseline: Baseline) => baseline } = this.rules;
    const baseline = async (topics: Topic[]): Promise<Baseline> =>
      adjustBaseline(await baselineFor(topics));
    const stages = SAME_PROGRAM_STAGES.slice(Number(namesTimers));
    const onTeams = (run: Recording): ProbeRuns | undefined =>
      run.ranks === 1 && run.teamSizes.length > 1 ? this.serialRunsLike(run) : undefined;
    return new OutputChecker({
      program: this.builds.parallel,
      own: this.own,
      onTeams,
      baseline,
      stages,
    });
  }

  private serialRunsLike({ seconds }: Recording): ProbeRuns {
    return (this.serial ??= serialRuns(this.builds, this.config, seconds));
  }

  /** Undefined unless the OpenMP build on one thread prints the same, in the same order. */
  private async judgeOneThread(): Promise<Match | undefined> {
    const run = await this.own.run('usual');
    if (run.outcome.kind !== 'exit') return undefined;
    const writes = run.writes.map(({ text }) => ({ text, origin: SERIAL }));
    const result = await this.checker.judge({ ...run, writes }, 1, this.rules);
    return result.difference ? undefined : result;
  }

  /**
   * If the builds print different lines, as under `#ifdef _OPENMP`, their regions do not line up. The
   * OpenMP build on one thread is then the link: its order is fixed, and its regions are known.
   */
  private async judgeByOneThread(run: Recording, threads: number): Promise<Match | undefined> {
    if (run.writes.every(({ origin }) => origin.region === 0)) return undefined;
    const [own, usual] = [await this.own.run('usual'), await this.sequential.run('usual')];
    if (own.writes.length === usual.writes.length) return undefined;
    const first = await this.judgeOneThread();
    if (!first) return undefined;
    this.itself ??= this.checkerFor((topics) => this.own.baseline(topics, 'sequential'));
    const second = await this.itself.judge(run, threads, this.rules);
    if (second.difference) return undefined;
    const leftOut = [...first.leftOut, ...second.leftOut];
    return { ...second, leftOut, doubts: [...first.doubts, ...second.doubts] };
  }

  /** Undefined if the program is no sweep. */
  private async judgeAsSweep(run: Recording, threads: number): Promise<Match | undefined> {
    const sizeOf = ({ writes, files }: Recording): number =>
      writes.length + [...files.values()].join('').split('\n').length;
    if (run.ranks > 1 || sizeOf(run) <= sizeOf(await this.sequential.run('usual')))
      return undefined;
    const checker = this.sweeps.get(threads) ?? this.sweepChecker(threads);
    this.sweeps.set(threads, checker);
    return (await checker)?.judge(run, threads, this.rules);
  }

  /** The program may take its limit from `omp_get_max_threads`, or from the size of a first team. */
  private async sweepChecker(threads: number): Promise<OutputChecker | undefined> {
    const { cores = engine.processors() } = this.rules;
    for (const variation of [
      { threads, cores },
      { environment: environmentOf({ team: threads - 1 }) },
    ]) {
      const told = new ProbeRuns(
        { program: this.builds.parallel, hasRegions: true, variation },
        this.config,
      );
      const baselineFor = async (topics: Topic[]): Promise<Baseline | undefined> =>
        sweepBaseline(
          await this.sequential.baseline(topics, 'sequential'),
          await told.baseline(['clocks'], 'sequential'),
          2 * Math.max(threads, cores),
        );
      const hasEnded = (await told.run('usual')).outcome.kind === 'exit';
      const first = hasEnded ? await baselineFor(['clocks']) : undefined;
      if (first) return this.checkerFor(async (topics) => (await baselineFor(topics)) ?? first);
    }
    return undefined;
  }

  /** Undefined unless it is a fixed team, and the run matches its threads run one after another. */
  private async judgeAsFixedTeam(run: Recording, threads: number): Promise<Match | undefined> {
    if (run.ranks > 1 || run.teamSizes.every((size) => size === 1)) return undefined;
    const checker = await (this.fixedTeam ??= this.fixedTeamChecker(run));
    const result = await checker?.judge(run, threads, this.rules);
    return result?.difference ? undefined : result;
  }

  private async fixedTeamChecker(run: Recording): Promise<OutputChecker | undefined> {
    const serial = this.serialRunsLike(run);
    const isFixed =
      (await isFixedTeam(this.own, serial, this.builds.evidence)) && (await this.judgeOneThread());
    return isFixed ? this.checkerFor((topics) => serial.baseline(topics, 'sequential')) : undefined;
  }

  /**
   * Which thread gets which number from rand() changes from run to run. So the arithmetic is
   * checked on one thread with the real rand(), and the parallelism on several with rand() held
   * constant.
   */
  private async judgeIgnoringRandOrder(threads: number): Promise<SequentialMatch | undefined> {
    const { builds, config } = this;
    if (config.environment.OMP_WASM_FIXED_RAND || !(await this.judgeOneThread())) return undefined;

    // With rand() held constant, a loop that waits for a new number never ends.
    const oneThread = await this.own.run('usual');
    const seconds = Math.min(2 + 20 * oneThread.seconds, config.limits.seconds ?? Infinity);
    const environment = { ...config.environment, OMP_WASM_FIXED_RAND: '1' };
    const fixed = (this.withFixedRand ??= new SequentialChecker(
      builds,
      { ...config, environment, limits: { ...config.limits, seconds } },
      this.rules,
    ));
    if ((await fixed.sequential.run('usual')).outcome.kind !== 'exit') return undefined;
    const run = await record(builds.parallel, fixed.config, { threads, cores: this.rules.cores });
    const result = await fixed.judge(run, threads);
    return result.difference ? undefined : result;
  }
}
