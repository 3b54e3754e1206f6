/**
 * The reference's results with their rounding errors. Measuring those takes many times as long as a
 * plain run, so it waits until a submission's value is close but not equal, and is then cached.
 */
import type { Baseline } from '../../analysis/compare/baseline.js';
import { cacheFolder, digest } from '../../toolchain/cache/cache.js';
import { toolchainDigest } from '../../toolchain/cache/toolchain-digest.js';
import { readText } from '../../toolchain/host/files.js';
import { host, path } from '../../toolchain/host/host.js';
import type { LabTest, Spec } from '../spec/spec.js';
import { withExpectedParts } from './expectations.js';
import { digestReference } from './provided/reference-files.js';
import { referenceBaseline, referenceBuilds } from './reference.js';
import { configOf } from './test-config.js';

export async function withRoundingErrors(
  spec: Spec,
  test: LabTest,
  ranks: number,
  signal?: AbortSignal,
): Promise<Baseline> {
  const conditions = JSON.stringify([
    'rounding',
    test,
    ranks,
    spec.flags,
    spec.limits,
    spec.teacherCode,
  ]);
  const key = digest(toolchainDigest(), digestReference(spec.reference ?? ''), conditions);
  const file = path.join(cacheFolder('results'), `${key}.json`);
  try {
    return JSON.parse(readText(file)) as Baseline;
  } catch {
    // If the entry is missing or damaged, it is measured again.
  }
  const config = configOf(test, spec, new Map(), signal);
  const choices = { test: test.name, ranks, measuresRounding: true };
  const measured = await referenceBaseline(await referenceBuilds(spec, signal), config, choices);
  const baseline = withExpectedParts(measured, test);
  host.files.writeAtomically(file, JSON.stringify(baseline));
  return baseline;
}
