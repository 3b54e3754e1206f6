import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ROOT, spawn } from '../helpers/omp-wasm.js';

const printing = (text) => `#include <stdio.h>\nint main(int count, char **words) { ${text}; }`;

function bench(files) {
  const options = ['--programs', folderWith(files), '--nodes', 'this', '--rounds', '1'];
  return spawn(process.execPath, [path.join(ROOT, 'dist', 'bench.cjs'), 'kernels', ...options]);
}

// They need gcc, which CI always has.
test.runIf(process.env.CI)('the benchmark reads the timers of any folder of programs', async () => {
  const { stdout, stderr, exitCode } = await bench({
    'alone.c': printing('fputs("2.5\\n", stderr)'),
    'described/main.c': printing('printf("took %s s, took %d s", words[1], EXTRA)'),
    'described/bench.json': JSON.stringify({
      flags: ['-DEXTRA=3'],
      args: ['4'],
      time: 'took (\\d+)',
    }),
  });
  expect(exitCode, stderr).toBe(0);
  expect(stdout).toMatch(/\| alone +\| 2\.500 +\| 1\.00 \(/);
  expect(stdout).toMatch(/\| described +\| 7\.000 +\| 1\.00 \(/);
});

test.runIf(process.env.CI)('the benchmark fails a program whose results differ', async () => {
  const { stderr, exitCode } = await bench({ 'odd.c': printing('puts(__VERSION__)') });
  expect([exitCode, stderr.trim()]).toEqual([1, 'odd: the results differ']);
});
