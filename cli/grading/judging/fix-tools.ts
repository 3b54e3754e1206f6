/** Lets `diagnose` check a fix with `compare` and `predict`, which it may not import itself. */
import { RAND_ON_THREADS_NOTE } from '../../../runtime-wasm/abi.js';
import { compileProgram } from '../../../runtime-wasm/run.js';
import type { Program } from '../../../runtime-wasm/program.js';
import { EvidenceBuilds } from '../../analysis/compare/builds.js';
import { outputOf, ProbeRuns } from '../../analysis/compare/evidence/probe-runs.js';
import { aboutBuild } from '../../analysis/compare/excuses/about-build.js';
import type { Rules } from '../../analysis/compare/matcher.js';
import { SequentialChecker, sequentialRuns } from '../../analysis/compare/sequential-checker.js';
import type { FixTools } from '../../analysis/diagnose/fixes/advise.js';
import type { EditedTexts } from '../../analysis/diagnose/fixes/search.js';
import { predictWith } from '../../analysis/predict/predict-with.js';
import { describeFailure } from '../../harness/failures.js';
import { record, type Recording, type RunConfig, type Variation } from '../../harness/recording.js';
import type { BuildOptions } from '../../toolchain/build.js';
import { BuildError } from '../../toolchain/build-error.js';

type How = Pick<BuildOptions, 'sequential' | 'instrumentation' | 'editedTexts'>;

/** @throws BuildError if the program does not build in that way. */
export type ModuleBuilder = (how: How) => Promise<Uint8Array>;

/** The user's program with its pragmas ignored. Every trial is judged by the same runs of it. */
interface Sequential {
  module: Uint8Array;
  program: Program;
  runs: ProbeRuns;
}

/** A program may never end while `rand()` is held constant. */
const FIXED_RAND_TIME = { seconds: 2, factor: 20 };

export function fixTools(
  builder: ModuleBuilder,
  config: RunConfig,
  threads: number,
  rules: Rules,
): FixTools {
  const programOf = async (how: How): Promise<Program> =>
    compileProgram(await builder(how), 'the program');
  const evidenceFor = (editedTexts?: EditedTexts): EvidenceBuilds =>
    new EvidenceBuilds((how) => ifBuilt(builder({ ...how, editedTexts })));
  let building: Promise<Sequential> | undefined;
  const getSequential = (): Promise<Sequential> => (building ??= buildSequential());
  let followsRand: Promise<boolean> | undefined;

  async function buildSequential(): Promise<Sequential> {
    // Some programs insist on `_OPENMP`. The runs have one thread in any case.
    const module = (await ifBuilt(builder({ sequential: true }))) ?? (await builder({}));
    const program = await compileProgram(module, 'the program');
    const builds = { parallel: program, sequential: program, evidence: evidenceFor() };
    return { module, program, runs: sequentialRuns(builds, config) };
  }

  async function hasSequentialResult(editedTexts: EditedTexts): Promise<boolean> {
    const [module, base] = [await ifBuilt(builder({ editedTexts })), await getSequential()];
    if (!module) return false;
    const parallel = await compileProgram(module, 'the program');
    const checker = new SequentialChecker(
      { parallel, sequential: base.program, evidence: evidenceFor(editedTexts) },
      config,
      { ...rules, isAboutBuild: aboutBuild(module, base.module), namesTimers: false },
      base.runs,
    );
    const matches = async (variation: Variation): Promise<boolean> => {
      const run = await record(parallel, config, variation);
      if (describeFailure(run, config) !== undefined) return false;
      if (run.notes.has(RAND_ON_THREADS_NOTE) && (await (followsRand ??= showsRand(base, config))))
        return false;
      const { difference, doubts, leftOut } = await checker.judge(run, variation.threads);
      // `compare` allows running totals, but they are other values than the sequential run prints.
      return (
        !difference &&
        doubts.length === 0 &&
        leftOut.every(({ reason }) => reason !== 'running total')
      );
    };
    return (
      // Real threads mostly start in order, which would hide a result that depends on their order.
      (await matches({ threads, isSerial: true, isBackwards: true })) &&
      (await matches({ threads })) &&
      // Another team divides the work at other places. A program may have no room for a larger one.
      ((await matches({ threads: threads + 1, isSerial: true })) ||
        (threads > 2 && (await matches({ threads: threads - 1, isSerial: true }))))
    );
  }

  return {
    hasSequentialResult,
    build: (editedTexts, instrumentation) => ifBuilt(programOf({ editedTexts, instrumentation })),

    async findObstacle() {
      if ((config.ranks ?? 1) > 1) return 'fixes are checked on one rank only';
      if (await followsRand)
        return 'the result depends on which thread draws which number from `rand()`';
      const base = await getSequential();
      const run = await base.runs.run('usual');
      const failure = describeFailure(run, config)?.split('\n')[0];
      return failure && `with its pragmas ignored, ${failure}`;
    },

    async predictSpeedup(editedTexts) {
      const choices = { cores: [threads], surveysMemory: false };
      const report = await ifBuilt(
        predictWith((how) => programOf({ ...how, editedTexts }), config, choices),
      );
      return report?.predictions.at(-1)?.speedup;
    },
  };
}

/** Whether the output depends on `rand()`. Threads then give the sequential result only by luck. */
async function showsRand({ program, runs }: Sequential, config: RunConfig): Promise<boolean> {
  const usual = await runs.run('usual');
  const seconds = FIXED_RAND_TIME.seconds + FIXED_RAND_TIME.factor * usual.seconds;
  const fixed = await new ProbeRuns(
    { program },
    {
      ...config,
      environment: { ...config.environment, OMP_WASM_FIXED_RAND: '1' },
      limits: { ...config.limits, seconds: Math.min(seconds, config.limits.seconds ?? Infinity) },
    },
  ).run('usual');
  const resultOf = (run: Recording): string => JSON.stringify([outputOf(run), ...run.files]);
  return resultOf(fixed) !== resultOf(usual);
}

function ifBuilt<Built>(building: Promise<Built>): Promise<Built | undefined> {
  return building.catch((error: unknown) => {
    if (!(error instanceof BuildError)) throw error;
    return undefined;
  });
}
