/** Predicts the speed-up of a program whose builds and input are given. */
import { engine } from '../../../runtime-wasm/engine.js';
import { usesMpi } from '../../../mpi/import-module.js';
import type { InputSource } from '../../../runtime-wasm/wasi/descriptor.js';
import type { RunConfig } from '../../harness/recording.js';
import { limitJobs } from '../../support/concurrency.js';
import { BuildError } from '../../toolchain/build-error.js';
import { type Builder, Builds } from './builds.js';
import { findLimits } from './limits.js';
import { surveyMemory } from './memory/survey.js';
import { FOREIGN_WORK, type Profile } from './model/profile.js';
import { Places } from './places.js';
import { type FailedRun, type ProfiledRun, profileRun } from './profile-run.js';
import type { Limit, PredictReport } from './report.js';
import { Use } from './thread-number.js';

export interface PredictChoices {
  cores: readonly number[];
  /** Whether to look for false sharing and for too much traffic to memory. That takes one more run. */
  surveysMemory: boolean;
  /** How many runs at once. Each keeps one core busy. */
  jobs?: number;
}

const MPI_REFUSAL = 'predict models the threads of one process, and this program uses MPI';
const THREADS_REFUSAL =
  "predict models OpenMP's threads, and this program works on threads of its own (pthreads or std::thread)";
/** Runs on many cores have many threads, each of which takes memory. */
const MAX_JOBS = 4;
/** A fixed team that does this many times the sequential build's work does more than that build. */
const MORE_WORK = 1.3;

const rounded = (value: number): number => +value.toPrecision(4);

/** @throws BuildError if the program does not build. */
export async function predictWith(
  builder: Builder,
  given: RunConfig,
  choices: PredictChoices,
): Promise<PredictReport> {
  const builds = new Builds(builder);
  const program = await builds.parallel();
  if (usesMpi(program)) return { ...failed(MPI_REFUSAL), isRefused: true };
  const stop = new AbortController();
  const signal = given.signal ? AbortSignal.any([given.signal, stop.signal]) : stop.signal;
  const config = { ...given, signal, openInput: inOnePiece(given.openInput) };
  const limit = limitJobs(choices.jobs ?? Math.min(engine.processors(), MAX_JOBS), signal);

  const places = new Places(program, (file) => builds.nameOf(file));
  const counts = [...new Set([1, ...choices.cores])].sort((left, right) => left - right);
  const startRun = (cores: number): Promise<ProfiledRun> =>
    limit(() => profileRun(program, config, cores, places.canonical));
  // Most faults show on one core. The survey may take longest, so the other runs go on beside it.
  const first = startRun(1);
  const sequential = limit(() => profileSequential(builds, config));
  const survey = limit(async () => {
    const run = await first;
    const isWanted = choices.surveysMemory && 'profile' in run;
    return isWanted ? surveyMemory(builds, config, run.profile, places) : [];
  });
  const runs = [first, ...counts.slice(1).map(startRun)];
  const all = Promise.allSettled([...runs, sequential, survey]);
  try {
    const profiles: Profile[] = [];
    // In this order, so that the failure which is reported does not depend on which run ends first.
    for (const [index, pending] of runs.entries()) {
      const run = await pending;
      if ('failure' in run)
        return failedRun(`with ${index === 0 ? '1 core' : `${counts[index] ?? 0} cores`}`, run);
      if (run.profile.foreignWork > FOREIGN_WORK * run.profile.work)
        return { ...failed(THREADS_REFUSAL), isRefused: true };
      profiles.push(run.profile);
    }
    // A time limit depends on the load. So it may end a prediction, but must not change one.
    const baseline = await sequential;
    if ('failure' in baseline && baseline.isTimeout)
      return failedRun('with its pragmas ignored', baseline);
    const memory = await survey;
    if ('failure' in memory) return failedRun('with its memory watched', memory);
    const report = explain(profiles, baseline, choices.cores, builds, places);
    const named = new Set([...report.limits, ...memory].map(({ file }) => file));
    return { ...report, memory, sources: builds.sources().filter(({ file }) => named.has(file)) };
  } finally {
    stop.abort();
    await all;
  }
}

async function profileSequential(builds: Builds, config: RunConfig): Promise<ProfiledRun> {
  try {
    return await profileRun(await builds.sequential(), config, 1);
  } catch (error) {
    if (error instanceof BuildError) return { failure: 'it does not build' };
    throw error;
  }
}

function explain(
  profiles: Profile[],
  sequential: ProfiledRun,
  cores: readonly number[],
  builds: Builds,
  places: Places,
): PredictReport {
  const onOneCore = profiles[0] as Profile;
  const { baseline, doubt } = chooseBaseline(onOneCore, sequential, builds.threadNumberUse);
  const fallback = { file: builds.sources()[0]?.file ?? '', line: 0 };
  const shown = profiles.filter((profile) => cores.includes(profile.cores));
  const limits = shown.map((profile): Limit[] =>
    findLimits(profile, { places, baseline, onOneCore, fallback }).map((each) => ({
      ...each,
      share: +each.share.toFixed(3),
    })),
  );
  const { work, span, spins, isSummarised } = shown.at(-1) ?? onOneCore;
  const spinLines = new Set(
    [...spins].flatMap((site) =>
      places
        .linesAt(site)
        .slice(0, 1)
        .map(({ file, line }) => `${file}:${line}`),
    ),
  );
  return {
    schemaVersion: 1,
    predictions: shown.map(({ cores, time }, index) => {
      const [main] = limits[index] ?? [];
      const mainLimit = main && { kind: main.kind, file: main.file, line: main.line };
      return {
        cores,
        speedup: rounded(baseline / time),
        efficiency: rounded(baseline / time / cores),
        mainLimit,
      };
    }),
    limits: limits.at(-1) ?? [],
    sequentialWork: rounded(baseline / 1e9),
    work: rounded(work / 1e9),
    span: rounded(span / 1e9),
    parallelism: rounded(work / span),
    memory: [],
    doubts: [
      ...(doubt ? [doubt] : []),
      ...[...spinLines].map(
        (line) =>
          `A thread waits in a loop at ${line}. The model leaves such waits out, so the real speed-up may be lower.`,
      ),
      ...(isSummarised
        ? [
            'There were too many dependences to follow one by one, so the real speed-up may be lower.',
          ]
        : []),
    ],
    sources: [],
  };
}

function chooseBaseline(
  onOneCore: Profile,
  sequential: ProfiledRun,
  use: number,
): { baseline: number; doubt?: string } {
  const instead = 'So speed-ups are against the work of the parallel build on one core.';
  if ('failure' in sequential) {
    const [reason] = sequential.failure.split('\n');
    return {
      baseline: onOneCore.work,
      doubt: `With its pragmas ignored, ${reason ?? ''}. ${instead}`,
    };
  }
  const fixed = [...onOneCore.regions.values()].filter(({ largestTeam }) => largestTeam > 1);
  const divides =
    use === Use.divides || (use === Use.branches && fixed.some(({ isUneven }) => isUneven));
  if (fixed.length === 0 || !divides || onOneCore.work < MORE_WORK * sequential.profile.work)
    return { baseline: sequential.profile.work };
  const reason =
    "The program seems to divide its work by thread number among a fixed team, and its sequential build does only thread 0's part.";
  return { baseline: onOneCore.work, doubt: `${reason} ${instead}` };
}

/** How a pipe cuts the input into pieces is chance, and would change the count of work. */
function inOnePiece(open: () => InputSource): () => InputSource {
  const readAll = async (): Promise<Uint8Array> => {
    const [source, pieces] = [open(), [] as Uint8Array[]];
    for (let piece = await source(); piece.length > 0; piece = await source()) pieces.push(piece);
    return Buffer.concat(pieces);
  };
  let whole: Promise<Uint8Array> | undefined;
  return () => {
    let reads = 0;
    return () => (reads++ === 0 ? (whole ??= readAll()) : Promise.resolve(new Uint8Array(0)));
  };
}

function failedRun(which: string, { failure, isTimeout }: FailedRun): PredictReport {
  return { ...failed(`${which}, ${failure}`), ...(isTimeout && { isTimeout }) };
}

function failed(failure: string): PredictReport {
  const figures = { sequentialWork: 0, work: 0, span: 0, parallelism: 0 };
  return {
    schemaVersion: 1,
    predictions: [],
    limits: [],
    ...figures,
    memory: [],
    doubts: [],
    sources: [],
    failure,
  };
}
