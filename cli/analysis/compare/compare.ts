/**
 * Checks that a program gives the same result as its sequential build, and measures its speed-up.
 */
import { engine } from '../../../runtime-wasm/engine.js';
import { compileProgram } from '../../../runtime-wasm/run.js';
import { checkChoices, type RunChoices } from '../../harness/run-choices.js';
import { build, type BuildOptions } from '../../toolchain/build.js';
import { BuildError } from '../../toolchain/build-error.js';
import { ENDLESS, isEndless } from './endless-run.js';
import { aboutBuild } from './excuses/about-build.js';
import { type Builds, EvidenceBuilds } from './builds.js';
import { describeFailure } from '../../harness/failures.js';
import type { Rules } from './matcher.js';
import { DEFAULT_TOLERANCE } from './numbers.js';
import { SequentialChecker, sequentialRuns } from './sequential-checker.js';
import { localConfig } from '../../harness/local-config.js';
import { record, type Recording } from '../../harness/recording.js';
import { type CompareReport, type Row, summarise } from './report.js';
import { warmSeconds } from './warm-up.js';

export interface CompareOptions
  extends
    Omit<BuildOptions, 'sequential' | 'instrumentation'>,
    RunChoices,
    Partial<Pick<Rules, 'tolerance' | 'ignore' | 'exact'>> {
  /** By default the powers of two up to the number of cores, and that number. */
  threads?: readonly number[];
  /**
   * How often each thread count is timed. By default 3 to 10 times, depending on how long a run
   * takes.
   */
  runs?: number;
  onDiagnostics?: (diagnostics: string) => void;
  onRun?: (description: string) => void;
}

const ROUNDS = { fewest: 3, most: 10, withinSeconds: 5 };
const DEFAULT_SECONDS = 600;
/**
 * If the user sets no timeout, a parallel run may take `factor` times as long as the sequential
 * one.
 */
const PARALLEL_TIMEOUT = { factor: 50, minSeconds: 20 };

const SEQUENTIAL = { threads: 1, ranks: 1, environment: { OMP_THREAD_LIMIT: '1' } };
const NO_SEQUENTIAL_BUILD =
  'The program does not build without OpenMP, so the sequential run is its OpenMP build on one thread. A wrong `private` changes that run too.';

/** @throws BuildError if the program does not build. */
export async function compare(options: CompareOptions): Promise<CompareReport> {
  checkChoices(options, options.threads ?? []);
  const parallel = await build({ ...options, jamming: false });
  options.onDiagnostics?.(parallel.diagnostics);
  // Some programs refuse to build without `_OPENMP`.
  const sequential = await build({ ...options, jamming: false, sequential: true }).catch(
    (error: unknown) => {
      if (!(error instanceof BuildError)) throw error;
      return parallel;
    },
  );
  const hasSequential = sequential !== parallel;
  const rules: Rules = {
    tolerance: options.tolerance ?? DEFAULT_TOLERANCE,
    ignore: options.ignore ?? [],
    exact: options.exact ?? false,
    isAboutBuild: aboutBuild(parallel.module, sequential.module),
  };
  const programs = {
    parallel: await compileProgram(parallel.module, 'the program'),
    sequential: await compileProgram(sequential.module, 'the program'),
    evidence: new EvidenceBuilds(
      async (how) =>
        (await build({ ...options, ...how, sequential: hasSequential && how.sequential })).module,
    ),
  };
  const report = await measure(programs, rules, options);
  return hasSequential ? report : { ...report, doubts: [NO_SEQUENTIAL_BUILD, ...report.doubts] };
}

async function measure(
  programs: Builds,
  rules: Rules,
  options: CompareOptions,
): Promise<CompareReport> {
  const { onRun = () => {} } = options;
  const { ranks = 1 } = options;
  const cores = engine.usableCores();
  const config = localConfig(options, DEFAULT_SECONDS);
  const stop = new AbortController();
  const signal = config.signal ? AbortSignal.any([config.signal, stop.signal]) : stop.signal;
  const baseRuns = sequentialRuns(programs, { ...config, signal });
  onRun('sequential');
  const mayGiveUp = options.timeoutSeconds === undefined;
  if (mayGiveUp && (await isEndless(baseRuns.run('usual'), programs.parallel, config))) {
    stop.abort();
    await baseRuns.run('usual').catch(() => {});
    const endless = { threads: 1, samples: [0], leftOut: [], largestTeam: 1, failure: ENDLESS };
    return summarise(endless, [], rules, cores);
  }
  const usual = await baseRuns.run('usual');
  const base: Row = {
    threads: 1,
    samples: [await warmSeconds(usual, () => record(programs.sequential, config, SEQUENTIAL))],
    leftOut: [],
    largestTeam: 1,
    failure: describeFailure(usual, config),
  };
  if (base.failure) return summarise(base, [], rules, cores);

  const timeout = Math.max(PARALLEL_TIMEOUT.factor * usual.seconds, PARALLEL_TIMEOUT.minSeconds);
  const parallelConfig = {
    ...config,
    limits: { ...config.limits, seconds: options.timeoutSeconds ?? timeout },
  };
  const checker = new SequentialChecker(
    programs,
    parallelConfig,
    { ...rules, namesTimers: true },
    baseRuns,
  );
  const rows = (options.threads ?? defaultThreads(cores, ranks)).map((threads): Row => ({
    threads,
    samples: [],
    leftOut: [],
    largestTeam: 1,
  }));

  // Each round runs every thread count once, so a change in the machine's speed affects them
  // equally.
  const deadline = performance.now() + 1000 * ROUNDS.withinSeconds;
  const needsRound = (round: number): boolean =>
    options.runs
      ? round < options.runs
      : round < ROUNDS.fewest || (round < ROUNDS.most && performance.now() < deadline);
  for (let round = 0; needsRound(round); round++) {
    for (const row of rows.filter(({ failure }) => !failure)) {
      onRun(`${row.threads} ${row.threads === 1 ? 'thread' : 'threads'}, run ${round + 1}`);
      const runOnce = (): Promise<Recording> =>
        record(programs.parallel, parallelConfig, { threads: row.threads });
      const run = await runOnce();
      const isFirst = round === 0 && row === rows[0];
      row.samples.push(isFirst ? await warmSeconds(run, runOnce) : run.seconds);
      row.largestTeam = Math.max(row.largestTeam, ...run.teamSizes);
      row.failure = describeFailure(run, parallelConfig);
      // Every run is compared, since a race may show only now and then.
      if (row.failure || row.difference) continue;
      const result = await checker.judge(run, row.threads);
      // Another run's doubts may be about other numbers of the same lines.
      const doubts = result.difference ? [] : row.doubts?.length ? row.doubts : result.doubts;
      Object.assign(row, result, { doubts });
    }
    if (round === 0) continue;
    onRun(`sequential, run ${round + 1}`);
    // The runs with altered clocks are needed to find timers anyway, so they serve as samples too.
    const other = (['faster', 'shifted'] as const)[round - 1];
    const run = await (other
      ? baseRuns.run(other)
      : record(programs.sequential, config, SEQUENTIAL));
    if (run.outcome.kind === 'exit') base.samples.push(run.seconds);
  }
  return summarise(base, rows, rules, cores, ranks);
}

function defaultThreads(cores: number, ranks: number): number[] {
  return threadCountsUpTo(Math.max(Math.floor(cores / ranks), ranks > 1 ? 1 : 2));
}

/** The powers of two up to `most`, and that number. */
export function threadCountsUpTo(most: number): number[] {
  const powers = Array.from({ length: Math.floor(Math.log2(most)) + 1 }, (_, power) => 2 ** power);
  return [...new Set([...powers, most])];
}
