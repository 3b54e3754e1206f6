/** The expected result of each test: the one in the spec, or else that of the reference solution. */
import { stripVTControlCharacters } from 'node:util';
import { usesMpi } from '../../../mpi/import-module.js';
import { compileProgram } from '../../../runtime-wasm/node/run.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { describeFailure } from '../../harness/failures.js';
import type { Baseline } from '../../analysis/compare/match.js';
import { SequentialRuns } from '../../analysis/compare/sequential-run.js';
import { build, type BuildOptions } from '../../toolchain/build.js';
import { BuildError } from '../../toolchain/build-error.js';
import { configOf } from './test-config.js';
import type { LabTest, Spec } from '../spec/spec.js';

/** One baseline for each rank count. Null means: compare with the submission's sequential build. */
export type Expectation = Baseline[] | null;

export async function expectationsOf(
  spec: Spec,
  signal: AbortSignal | undefined,
): Promise<Expectation[]> {
  const needsReference =
    spec.reference !== undefined && spec.tests.some(({ stdout }) => stdout === undefined);
  const reference = needsReference ? await buildReference(spec, signal) : undefined;
  const expectations: Expectation[] = [];
  for (const test of spec.tests) {
    if (test.stdout !== undefined || !reference) {
      const { stdout } = test;
      expectations.push(
        stdout === undefined ? null : spec.ranks.map(() => baselineFromSpec(test, stdout)),
      );
      continue;
    }
    const config = configOf(test, spec, new Map(), signal);
    const baselines: Baseline[] = [];
    for (const ranks of spec.ranks) {
      const runs = new SequentialRuns(reference, config, usesMpi(reference) ? ranks : 1);
      const failure = describeFailure(await runs.run('usual'), config);
      if (failure) throw new UsageError(`the reference fails the test "${test.name}": ${failure}`);
      baselines.push(withExpectedParts(await runs.baseline('all', 'reference'), test));
    }
    expectations.push(baselines);
  }
  return expectations;
}

/**
 * Whether the spec itself gives the output. Such output was probably made with gcc, so omp-wasm's
 * known differences from gcc can affect it. They cannot affect a reference, which omp-wasm builds.
 */
export function hasExpectedOutput({ stdout, outputFiles }: LabTest): boolean {
  return stdout !== undefined || outputFiles.length > 0;
}

/** The exit code and the files that the spec gives override the baseline's. */
export function withExpectedParts(
  baseline: Baseline,
  { exitCode, outputFiles }: LabTest,
): Baseline {
  return {
    ...baseline,
    exitCode: exitCode ?? baseline.exitCode,
    files: [...new Map([...baseline.files, ...outputFiles])],
  };
}

function baselineFromSpec(test: LabTest, stdout: string): Baseline {
  return withExpectedParts({ source: 'stated', exitCode: 0, writes: [stdout], files: [] }, test);
}

export async function buildReference(
  { reference = '', flags }: Spec,
  signal: AbortSignal | undefined,
  how: Pick<BuildOptions, 'sequential' | 'instrumentation'> = { sequential: true },
): ReturnType<typeof compileProgram> {
  try {
    return await compileProgram(
      (await build({ sources: [reference], flags, signal, ...how })).module,
      reference,
    );
  } catch (error) {
    if (error instanceof BuildError)
      throw new UsageError(
        `the reference does not build:\n${stripVTControlCharacters(error.diagnostics).trimEnd()}`,
      );
    throw error;
  }
}
