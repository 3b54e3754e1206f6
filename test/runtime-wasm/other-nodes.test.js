/** Each line of Node gets other flags for V8. OMP_WASM_TEST_NODES lists their binaries, as PATH would. */
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { MAIN, ompWasm, ROOT, spawn } from '../helpers/omp-wasm.js';

const NODES = (process.env.OMP_WASM_TEST_NODES ?? '').split(path.delimiter).filter(Boolean);
const sample = (name) => path.join(ROOT, 'samples', name);

if (NODES.length === 0) test.skip('other versions of Node: OMP_WASM_TEST_NODES is not set');

describe.each(NODES)('%s', (node) => {
  const other = (...args) => spawn(node, [MAIN, ...args]);

  test.each([
    ['loops/pi.c', '20000000'],
    ['tasks/fibonacci.c', '28'],
  ])('%s prints what it prints under gcc', async (name, size) => {
    const record = path.join(ROOT, 'test', 'oracle', 'samples', name.replace(/\.c$/, '.txt'));
    const { stdout, stderr, exitCode } = await other('run', sample(name), '-t', '8', '--', size);
    expect(exitCode, stderr).toBe(0);
    expect(`# threads: 1 2 3 8\n${stdout}`).toBe(fs.readFileSync(record, 'utf8'));
  });

  test.each([
    ['ranks', 0, ['run', sample('mpi/ring.c'), '--ranks', '3']],
    ['a race', 1, ['diagnose', sample('mistakes/missing_reduction.c'), '--skip-fixes']],
  ])('%s: the same as under this Node', async (_name, exitCode, args) => {
    const [theirs, ours] = [await other(...args), await ompWasm(args)];
    expect(theirs.exitCode, theirs.stderr).toBe(exitCode);
    expect(theirs.stdout.split('\n').sort()).toEqual(ours.stdout.split('\n').sort());
  });

  test('runs several programs in one process', async () => {
    const args = ['compare', sample('tasks/fibonacci.c'), '--runs', '2', '--', '24'];
    const { exitCode, stdout, stderr } = await other(...args);
    expect(exitCode, stdout + stderr).toBe(0);
  });
});
