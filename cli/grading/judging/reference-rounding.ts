/**
 * The reference's results with their rounding errors. Measuring those takes many times as long as a
 * plain run, so it waits until a submission's value is close but not equal, and is then cached.
 */
import fs from 'node:fs';
import path from 'node:path';
import type { Baseline } from '../../analysis/compare/baseline.js';
import { writeAtomically } from '../../support/atomic-write.js';
import { cacheFolder, digest } from '../../toolchain/cache/cache.js';
import { toolchainDigest } from '../../toolchain/cache/toolchain-digest.js';
import { digestReference } from '../result-cache.js';
import type { LabTest, Spec } from '../spec/spec.js';
import { withExpectedParts } from './expectations.js';
import { referenceBaseline, referenceBuilds } from './reference.js';
import { configOf } from './test-config.js';

export async function withRoundingErrors(
  spec: Spec,
  test: LabTest,
  ranks: number,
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
    return JSON.parse(fs.readFileSync(file, 'utf8')) as Baseline;
  } catch {
    // If the entry is missing or damaged, it is measured again.
  }
  const config = configOf(test, spec, new Map());
  const choices = { test: test.name, ranks, measuresRounding: true };
  const measured = await referenceBaseline(await referenceBuilds(spec), config, choices);
  const baseline = withExpectedParts(measured, test);
  writeAtomically(file, JSON.stringify(baseline));
  return baseline;
}
