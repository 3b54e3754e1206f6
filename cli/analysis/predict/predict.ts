/** Predicts a program's speed-up on any number of cores by counting its work, and says what limits it. */
import { compileProgram } from '../../../runtime-wasm/run.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { localConfig } from '../../harness/local-config.js';
import { checkChoices, type RunChoices } from '../../harness/run-choices.js';
import { build, type BuildOptions } from '../../toolchain/build.js';
import type { Builder } from './builds.js';
import { MAX_CORES } from './cores.js';
import { predictWith } from './predict-with.js';
import type { PredictReport } from './report.js';

export interface PredictOptions
  extends Omit<BuildOptions, 'sequential' | 'instrumentation'>, Omit<RunChoices, 'ranks'> {
  /** By default 1, 2, 4, … 64. */
  cores?: readonly number[];
  onDiagnostics?: (diagnostics: string) => void;
}

const DEFAULT_CORES = [1, 2, 4, 8, 16, 32, 64];
/** For each run. */
const DEFAULT_SECONDS = 120;

/** @throws BuildError if the program does not build. */
export async function predict(options: PredictOptions): Promise<PredictReport> {
  const { cores = DEFAULT_CORES } = options;
  if (
    cores.length === 0 ||
    !cores.every((count) => Number.isInteger(count) && count >= 1 && count <= MAX_CORES)
  )
    throw new UsageError(
      `cores needs whole numbers from 1 to ${MAX_CORES}, not [${cores.join(', ')}]`,
    );
  checkChoices(options, []);
  let builds = 0;
  const builder: Builder = async (how) => {
    const isFirst = builds++ === 0;
    const { module, diagnostics } = await build({ ...options, ...how });
    if (isFirst) options.onDiagnostics?.(diagnostics);
    return compileProgram(module, 'the program');
  };
  return predictWith(builder, localConfig(options, DEFAULT_SECONDS), {
    cores,
    surveysMemory: true,
  });
}
