/** Works out what each test expects, by running the reference where the spec does not say. */
import fs from 'node:fs';
import type { Baseline } from '../../../analysis/compare/baseline.js';
import type { Literals } from '../../../analysis/compare/values/labels.js';
import { resultWords } from '../../../analysis/compare/values/words.js';
import { contentsOf } from '../../intake/contents.js';
import type { Spec } from '../../spec/spec.js';
import { type Expectation, withExpectedParts } from '../expectations.js';
import { merge } from '../provided/merge.js';
import { referenceFiles } from '../provided/reference-files.js';
import { referenceBaseline, referenceBuilds } from '../reference.js';
import { configOf } from '../test-config.js';
import { literalsOf } from '../value-rules.js';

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

async function referenceLiterals(spec: Spec): Promise<Literals> {
  const { reference = '', teacherCode } = spec;
  if (teacherCode) return literalsOf(merge(referenceFiles(spec), teacherCode).tree);
  const kind = fs.statSync(reference).isDirectory() ? 'folder' : 'file';
  return literalsOf(await contentsOf({ name: '', path: reference, kind }, []));
}
