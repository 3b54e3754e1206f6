import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { expectSameAsGcc } from '../helpers/oracle.js';
import { writeEveryIntrinsic } from './x86/every-intrinsic.js';

const runsNatively =
  process.platform === 'linux' && /\bavx2\b/.test(fs.readFileSync('/proc/cpuinfo', 'utf8'));

const program = (name) => path.join(import.meta.dirname, 'x86', name);

test('every intrinsic gives the bits that x86 gives', async () => {
  const { file, count } = await writeEveryIntrinsic();
  expect(count).toBeGreaterThan(1000);
  const flags = ['-march=haswell', '-madx'];
  await expectSameAsGcc('x86/every-intrinsic', file, { flags, teams: [1], runsNatively });
});

test('a fused multiply-add rounds once', async () => {
  const options = { flags: ['-mfma'], teams: [1], runsNatively };
  await expectSameAsGcc('x86/fused', program('fused.c'), options);
});

test.each(['-O2', '-O0'])('macros, masked memory and vectors in regions, at %s', async (level) => {
  const flags = [level, '-std=c11', '-Wall', '-Wextra', '-pedantic', '-Werror'];
  const options = { flags, teams: [3], runsNatively };
  await expectSameAsGcc('x86/particulars', program('particulars.c'), options);
});

test('C++ kernels keep their masks under fast math', async () => {
  const options = { flags: ['-Ofast', '-march=x86-64-v3', '-w'], teams: [1, 8], runsNatively };
  await expectSameAsGcc('x86/kernels', program('kernels.cpp'), options);
});
