import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, spawn } from '../helpers/omp-wasm.js';

// It needs gcc, which CI always has.
test.runIf(process.env.CI)('the benchmark runs a kernel, and prints its ratios', async () => {
  const args = [
    path.join(ROOT, 'dist', 'bench.cjs'),
    'kernels',
    '--only',
    'primes',
    '--nodes',
    'this',
    '--rounds',
    '1',
  ];
  const { stdout, stderr, exitCode } = await spawn(process.execPath, args);
  expect(exitCode, stderr).toBe(0);
  expect(stdout).toMatch(/\| primes +\| [\d., ]+\| \d+\.\d\d \(/);
});
