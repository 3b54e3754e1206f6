/** The expected result of each test: the one in the spec, or else that of the reference solution. */
import type { Baseline } from '../../analysis/compare/baseline.js';
import type { ValueRules } from '../../analysis/compare/values/labels.js';
import type { LabTest } from '../spec/spec.js';

/** Null means: compare with the submission's sequential build. */
export type Expectation =
  | ({
      /** One for each rank count. */
      baselines: Baseline[];
      /** The same with their rounding errors, for where the reference is not at hand to measure them. */
      rounded?: Baseline[];
    } & Pick<ValueRules, 'expected' | 'words'>)
  | null;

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
