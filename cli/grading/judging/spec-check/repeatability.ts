/** Finds the tests in which the reference's result depends on the threads' order, or on a random seed. */
import { outputOf } from '../../../analysis/compare/evidence/probe-runs.js';
import { record, type Variation } from '../../../harness/recording.js';
import { isCode } from '../../../toolchain/source/file-kinds.js';
import { codeOnly } from '../../../toolchain/source/tokens/tokenise.js';
import type { LabTest } from '../../spec/spec.js';
import { checkTest } from '../test-check.js';
import { configOf } from '../test-config.js';
import type { ReferenceRun } from './reference-run.js';

/** The repeats of all tests together. A test that failed gets one more run even after that time. */
const REPEATS = { ofATest: 3, inAll: 12, seconds: 2 };
const MAX_SEEDED_TESTS = 2;
const RANDOM = /rand|mt19937|_engine/;
const SEED = /\b(time|clock|now|omp_get_wtime|gettimeofday|clock_gettime)\s*\(|random_device/;

/** Repeats a test, and returns whether it has both passed and failed with the same threads. */
export async function passesSometimes(
  { lab, builder, contents, tests }: ReferenceRun,
  index: number,
): Promise<boolean> {
  const { spec, expectations, signal } = lab;
  const { test, check, seconds } = tests[index] as ReferenceRun['tests'][number];
  const threads = check.threads ?? Math.max(...spec.threads);
  const hasPassed = check.verdict === 'pass';
  if (threads === 1 || !(hasPassed || check.verdict === 'wrong-output')) return false;
  const share = Math.min(REPEATS.inAll, REPEATS.seconds / seconds) / spec.tests.length;
  const repeats = Math.max(Math.min(Math.floor(share), REPEATS.ofATest), Number(!hasPassed));
  const config = configOf(test, spec, contents, signal);
  const run = { test, config, expectation: expectations[index] ?? null, onRun: (): void => {} };
  for (let round = 0; round < repeats; round++) {
    const { verdict } = await checkTest(run, { ...spec, threads: [threads] }, builder);
    if ((verdict === 'pass') !== hasPassed) return true;
  }
  return false;
}

/** The first test whose result changes with the clock or the source of entropy, in a program that draws numbers. */
export async function findSeededTest({
  lab,
  builder,
  contents,
}: ReferenceRun): Promise<LabTest | undefined> {
  const { spec, signal } = lab;
  const code = [...builder.contents].filter(([name]) => isCode(name));
  const text = code.map(([, bytes]) => codeOnly(bytes.toString('latin1'))).join('\n');
  if (spec.checker !== undefined || !RANDOM.test(text) || !SEED.test(text)) return undefined;

  const { program } = await builder.get('checked');
  for (const test of spec.tests.slice(0, MAX_SEEDED_TESTS)) {
    const config = configOf(test, spec, contents, signal);
    const resultWith = async (pinning: Variation['pinning']): Promise<string | undefined> => {
      const run = await record(program, config, { threads: 1, ranks: 1, pinning, isSerial: true });
      return run.outcome.kind === 'exit'
        ? JSON.stringify([outputOf(run), ...run.files])
        : undefined;
    };
    const usual = await resultWith('usual');
    if (usual !== undefined && usual !== (await resultWith('reseeded'))) return test;
  }
  return undefined;
}
