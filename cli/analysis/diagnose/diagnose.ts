/** Builds a program with instrumentation, runs it, and explains what is wrong. */
import { compileProgram } from '../../../runtime-wasm/run.js';
import { localConfig } from '../../harness/local-config.js';
import { checkChoices, type RunChoices } from '../../harness/run-choices.js';
import { build, type BuildOptions } from '../../toolchain/build.js';
import { InstrumentedBuilds } from './builds.js';
import { DEFAULT_THREADS, diagnoseRun, type FixToolsLoader } from './diagnose-run.js';
import type { DiagnoseReport } from './report.js';

export interface DiagnoseOptions
  extends Omit<BuildOptions, 'sequential' | 'instrumentation'>, RunChoices {
  /** By default 4, whatever the machine has. */
  threads?: number;
  onDiagnostics?: (diagnostics: string) => void;
}

const DEFAULT_SECONDS = 60;

/** @throws BuildError if the program does not build. */
export async function diagnose(
  options: DiagnoseOptions,
  loadFixTools?: FixToolsLoader,
): Promise<DiagnoseReport> {
  const { threads = DEFAULT_THREADS } = options;
  checkChoices(options, [threads]);
  // A second build would only repeat the warnings.
  let { onDiagnostics } = options;
  const builds = new InstrumentedBuilds(async (instrumentation) => {
    const { module, diagnostics } = await build({ ...options, instrumentation });
    onDiagnostics?.(diagnostics);
    onDiagnostics = undefined;
    return compileProgram(module, 'the program');
  });
  return diagnoseRun(builds, localConfig(options, DEFAULT_SECONDS), threads, loadFixTools);
}
