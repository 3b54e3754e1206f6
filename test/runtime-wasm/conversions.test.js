/**
 * printf, scanf, strtod and strtol against glibc's, on generated cases. A digest of glibc's output is
 * kept for machines without gcc. CONVERSION_SEED tries other cases, and more of them.
 */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { buildModule, folderWith, ompWasm, ROOT, spawn } from '../helpers/omp-wasm.js';
import { hasGcc } from '../helpers/oracle.js';
import { generateCases } from './conversions/cases.js';

const DRIVER = path.join(import.meta.dirname, 'conversions', 'driver.c');
const OTHER_SEED = process.env.CONVERSION_SEED;
const CASES = generateCases(OTHER_SEED ?? 1, OTHER_SEED ? 200_000 : 10_000);

const executable = path.join(folderWith(), 'driver');
let module;
beforeAll(async () => {
  module = await buildModule(DRIVER);
  if (hasGcc) await spawn('gcc', ['-O2', DRIVER, '-o', executable], { reject: true });
}, 600_000);

const digest = (text) => `${createHash('sha256').update(text).digest('hex')}\n`;

test.each(Object.keys(CASES))("%s gives glibc's results", async (name) => {
  const input = CASES[name].map((fields) => `${fields.join('\x01')}\0`).join('');
  const record = path.join(ROOT, 'test', 'oracle', 'libc', `${name}.sha256`);
  const { stdout, stderr, exitCode } = await ompWasm(['run', module], { input });
  expect(exitCode, stderr).toBe(0);
  const ours = stdout.split('\n');
  expect(ours.length).toBe(CASES[name].length + 1);

  if (hasGcc) {
    const native = (await spawn(executable, [], { input })).stdout;
    const differences = native
      .split('\n')
      .map((glibc, index) => ({ fields: CASES[name][index], glibc, ours: ours[index] }))
      .filter((each) => each.ours !== each.glibc);
    expect(differences.slice(0, 10), `${differences.length} cases differ`).toEqual([]);
    if (process.env.RECORD_ORACLE && !OTHER_SEED) fs.writeFileSync(record, digest(native));
  }
  if (!OTHER_SEED) expect(digest(stdout)).toBe(fs.readFileSync(record, 'utf8'));
});
