/** Lets `diagnose` check a fix with `compare` and `predict`, which it may not import itself. */
import { compileProgram } from '../../../runtime-wasm/run.js';
import type { Program } from '../../../runtime-wasm/program.js';
import { EvidenceBuilds } from '../../analysis/compare/builds.js';
import { aboutBuild } from '../../analysis/compare/excuses/about-build.js';
import type { Rules } from '../../analysis/compare/matcher.js';
import { SequentialChecker } from '../../analysis/compare/sequential-checker.js';
import type { FixTools } from '../../analysis/diagnose/fixes/advise.js';
import type { EditedTexts } from '../../analysis/diagnose/fixes/search.js';
import { predictWith } from '../../analysis/predict/predict-with.js';
import { describeFailure } from '../../harness/failures.js';
import { record, type RunConfig, type Variation } from '../../harness/recording.js';
import type { BuildOptions } from '../../toolchain/build.js';
import { BuildError } from '../../toolchain/build-error.js';

type How = Pick<BuildOptions, 'sequential' | 'instrumentation' | 'editedTexts'>;

/** @throws BuildError if the program does not build in that way. */
export type ModuleBuilder = (how: How) => Promise<Uint8Array>;

export function fixTools(
  builder: ModuleBuilder,
  config: RunConfig,
  threads: number,
  rules: Rules,
): FixTools {
  const programOf = async (how: How): Promise<Program> =>
    compileProgram(await builder(how), 'the program');
  let sequential: Promise<Uint8Array | undefined> | undefined;
  const sequentialModule = (): Promise<Uint8Array | undefined> =>
    (sequential ??= ifBuilt(builder({ sequential: true })));
  // Real threads mostly start in order, which would hide a result that depends on their order.
  const variations: Variation[] = [
    { threads, isSerial: true, isBackwards: true },
    { threads },
    { threads: threads + 1, isSerial: true },
  ];

  async function hasSequentialResult(editedTexts: EditedTexts): Promise<boolean> {
    const [module, base] = [await ifBuilt(builder({ editedTexts })), await sequentialModule()];
    if (!module || !base) return false;
    const builds = {
      parallel: await compileProgram(module, 'the program'),
      sequential: await compileProgram(base, 'the program'),
      evidence: new EvidenceBuilds((how) => ifBuilt(builder({ ...how, editedTexts }))),
    };
    const isAboutBuild = aboutBuild(module, base);
    const checker = new SequentialChecker(builds, config, {
      ...rules,
      isAboutBuild,
      namesTimers: false,
    });
    for (const variation of variations) {
      const run = await record(builds.parallel, config, variation);
      if (describeFailure(run, config) !== undefined) return false;
      const { difference, doubts } = await checker.judge(run, variation.threads);
      if (difference ?? doubts.length > 0) return false;
    }
    return true;
  }

  return {
    hasSequentialResult,
    build: (editedTexts, instrumentation) => ifBuilt(programOf({ editedTexts, instrumentation })),

    async findObstacle() {
      if ((config.ranks ?? 1) > 1) return 'fixes are checked on one rank only';
      const module = await sequentialModule();
      if (!module) return 'the program does not build without OpenMP';
      const run = await record(await compileProgram(module, 'the program'), config, { threads: 1 });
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

function ifBuilt<Built>(building: Promise<Built>): Promise<Built | undefined> {
  return building.catch((error: unknown) => {
    if (!(error instanceof BuildError)) throw error;
    return undefined;
  });
}
