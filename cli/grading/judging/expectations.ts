/** The expected result of each test: the one in the spec, or else that of the reference solution. */
import type { Baseline } from '../../analysis/compare/baseline.js';
import type { ValueRules } from '../../analysis/compare/values/labels.js';
import { resultWords } from '../../analysis/compare/values/words.js';
import type { LabTest, Spec } from '../spec/spec.js';
import { referenceBaseline, referenceBuilds, referenceLiterals } from './reference.js';
import { configOf } from './test-config.js';

/** Null means: compare with the submission's sequential build. */
export type Expectation =
  | ({
      /** One for each rank count. */
      baselines: Baseline[];
    } & Pick<ValueRules, 'expected' | 'words'>)
  | null;

export async function expectationsOf(
  spec: Spec,
  signal: AbortSignal | undefined,
): Promise<Expectation[]> {
  const needsReference =
    spec.reference !== undefined && spec.tests.some(({ stdout }) => stdout === undefined);
  const reference = needsReference ? await referenceBuilds(spec, signal) : undefined;
  const literals = needsReference ? await referenceLiterals(spec) : undefined;
  const all: Baseline[][] = [];
  for (const test of spec.tests) {
    const [{ name, stdout }, baselines] = [test, [] as Baseline[]];
    const config = configOf(test, spec, new Map(), signal);
    for (const ranks of spec.ranks) {
      const baseline: Baseline | undefined =
        stdout === undefined
          ? reference && (await referenceBaseline(reference, config, { test: name, ranks }))
          : { source: 'stated', exitCode: 0, writes: [stdout], files: [] };
      if (baseline) baselines.push(withExpectedParts(baseline, test));
    }
    all.push(baselines);
  }
  const words = resultWords(all.map(([first]) => first?.writes.join('') ?? ''));
  return all.map((baselines, index) => {
    const expected = baselines[0]?.source === 'reference' ? literals : undefined;
    const own = words[index] ?? { wanted: [], others: [] };
    return baselines.length > 0 ? { baselines, expected, words: own } : null;
  });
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
