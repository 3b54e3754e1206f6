/** What each test expects: what the spec states, or else what the reference does. */
import { stripVTControlCharacters } from 'node:util';
import { usesMpi } from '../../../mpi/import-module.js';
import { compileProgram } from '../../../runtime-wasm/node/run.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { describeFailure } from '../../harness/failures.js';
import type { Baseline } from '../../analysis/compare/match.js';
import { SequentialRuns } from '../../analysis/compare/sequential-run.js';
import { build } from '../../toolchain/build.js';
import { BuildError } from '../../toolchain/build-error.js';
import { configOf } from './test-config.js';
import type { LabTest, Spec } from '../spec/spec.js';

/** A baseline for each of the spec's counts of ranks, or null where a submission is compared with its own sequential build. */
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
      expectations.push(stdout === undefined ? null : spec.ranks.map(() => stated(test, stdout)));
      continue;
    }
    const config = configOf(test, spec, new Map(), signal);
    const baselines: Baseline[] = [];
    for (const ranks of spec.ranks) {
      const runs = new SequentialRuns(reference, config, usesMpi(reference) ? ranks : 1);
      const failure = describeFailure(await runs.run('usual'), config);
      if (failure) throw new UsageError(`the reference fails the test "${test.name}": ${failure}`);
      baselines.push(withStatedParts(await runs.baseline('all', 'reference'), test));
    }
    expectations.push(baselines);
  }
  return expectations;
}

/** Such an output was most likely made with gcc. A reference is built as the submissions are. */
export function statesOutput({ stdout, outputFiles }: LabTest): boolean {
  return stdout !== undefined || outputFiles.length > 0;
}

export function withStatedParts(baseline: Baseline, { exitCode, outputFiles }: LabTest): Baseline {
  return {
    ...baseline,
    exitCode: exitCode ?? baseline.exitCode,
    files: [...new Map([...baseline.files, ...outputFiles])],
  };
}

function stated(test: LabTest, stdout: string): Baseline {
  return withStatedParts({ source: 'stated', exitCode: 0, writes: [stdout], files: [] }, test);
}

async function buildReference(
  { reference = '', flags }: Spec,
  signal: AbortSignal | undefined,
): ReturnType<typeof compileProgram> {
  try {
    return await compileProgram(
      (await build({ sources: [reference], flags, sequential: true, signal })).module,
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
