import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import {
  expectOneLineRefusal,
  folderWith,
  ompWasm,
  ROOT,
  runSource,
  spawn,
} from '../../helpers/omp-wasm.js';

test('doctor reports each part, and fails for one that is broken', async () => {
  const { stdout, exitCode } = await ompWasm(['doctor']);
  expect(stdout).toMatch(
    /^ok +Node.*\nok +Compiler +clang version.*\nok +Cache.*\nok +Sysroot.*\nok +Cores.*\nok +Threads.*2 threads\n$/,
  );
  expect(exitCode).toBe(0);
  expect(await ompWasm(['doctor', '--toolchain', 'nowhere'])).toMatchObject({
    exitCode: 2,
    stdout: expect.stringMatching(/^FAILED +Compiler +the toolchain nowhere/m),
  });
});

test('the cache keeps to its limit, oldest first, and clearing it keeps unrelated files', async () => {
  const { stdout } = await spawn(process.execPath, [path.join(ROOT, 'dist', 'build-sysroot.cjs')]);
  const archives = stdout
    .trim()
    .split('\n')
    .map((file) => [`sysroot/${path.basename(file)}`, fs.readFileSync(file)]);
  const megabytes = (count) => Buffer.alloc(count << 20);
  const cache = folderWith({
    ...Object.fromEntries(archives),
    'modules/old': megabytes(9),
    'modules/new': megabytes(9),
    'results/oldest': '[]',
    'thesis.txt': 'mine',
  });
  fs.utimesSync(path.join(cache, 'modules/old'), 1, 1);
  fs.utimesSync(path.join(cache, 'results/oldest'), 0, 0);
  const left = () =>
    ['old', 'new'].filter((name) => fs.existsSync(path.join(cache, 'modules', name)));
  const runWithin = (limit) =>
    runSource('int main(void) { return 5; }', [], {
      env: { OMP_WASM_CACHE: cache, OMP_WASM_CACHE_LIMIT: limit },
    });

  const sysrootBytes = archives.reduce((total, [, bytes]) => total + bytes.length, 0);
  expect((await runWithin(`${(sysrootBytes >> 20) + 14}MB`)).exitCode).toBe(5);
  expect(left()).toEqual(['new']);
  expect(fs.readdirSync(path.join(cache, 'results'))).toEqual(['oldest']);
  expect(await runWithin('1KB')).toMatchObject({ exitCode: 5, stderr: '' });
  expect(fs.readdirSync(path.join(cache, 'modules'))).toEqual([]);
  expectOneLineRefusal(await runWithin('lots'), /OMP_WASM_CACHE_LIMIT needs/);

  expect((await ompWasm(['cache', 'clear'], { env: { OMP_WASM_CACHE: cache } })).stdout).toMatch(
    /cleared \d/,
  );
  expect(fs.readdirSync(cache)).toEqual(['thesis.txt']);
});

test('help, suggestions and completions', async () => {
  expect((await ompWasm(['--help'])).stdout).toMatch(/Examples:\n +omp-wasm run hello\.c/);
  expectOneLineRefusal(await ompWasm(['run', '--thread', '2']), /did you mean --threads\?/);
  expectOneLineRefusal(await ompWasm(['dignose']), /Did you mean diagnose\?/);
  expect((await ompWasm(['completion'], { env: { SHELL: '/bin/bash' } })).stdout).toMatch(
    /complete .* omp-wasm/,
  );
  expect(
    (
      await ompWasm(['--get-yargs-completions', 'omp-wasm', 'run', '--'], {
        env: { SHELL: '/bin/bash' },
      })
    ).stdout,
  ).toMatch(/^--toolchain$/m);
});
