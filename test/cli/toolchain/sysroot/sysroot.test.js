/** The other libraries are copied from the ordinary cache, so that only MPI's, a small one, is built. */
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { batchesOf, objectOf } from '../../../../cli/toolchain/sysroot/batches.ts';
import { runToolOrThrow } from '../../../../cli/toolchain/sysroot/library.ts';
import { compileStep } from '../../../../cli/toolchain/sysroot/step.ts';
import {
  expectOneLineRefusal,
  folderWith,
  ROOT,
  runSource,
  spawn,
} from '../../../helpers/omp-wasm.js';

const PROGRAM = '#include <mpi.h>\nint main(void) { MPI_Init(0, 0); MPI_Finalize(); return 5; }';

async function cacheWithoutMpi() {
  const { stdout } = await spawn(process.execPath, [path.join(ROOT, 'dist', 'build-sysroot.cjs')]);
  const archives = stdout
    .trim()
    .split('\n')
    .filter((file) => !path.basename(file).startsWith('mpi'));
  const copies = archives.map((file) => [`sysroot/${path.basename(file)}`, fs.readFileSync(file)]);
  return { OMP_WASM_CACHE: folderWith(Object.fromEntries(copies)) };
}

test('commands that race for a missing sysroot all succeed, and one builds it', async () => {
  const env = await cacheWithoutMpi();
  const results = await Promise.all([1, 2, 3].map(() => runSource(PROGRAM, [], { env })));
  expect(results.map(({ exitCode }) => exitCode)).toEqual([5, 5, 5]);
  expect(results.filter(({ stderr }) => /building .*: 100%/.test(stderr))).toHaveLength(1);
});

test('a build that was killed half-way is taken over, and leaves nothing behind', async () => {
  const env = await cacheWithoutMpi();
  const killed = runSource(PROGRAM, [], { env });
  await once(killed.stderr, 'data');
  killed.kill('SIGKILL');
  await killed;
  expect((await runSource(PROGRAM, [], { env })).exitCode).toBe(5);
  expect(
    fs.readdirSync(path.join(env.OMP_WASM_CACHE, 'sysroot')).filter((name) => !name.endsWith('.a')),
  ).toEqual([]);
});

test('a cache that cannot be written names the variable to set', async () => {
  const env = { OMP_WASM_CACHE: path.join(folderWith({ file: '' }), 'file', 'cache') };
  expectOneLineRefusal(
    await runSource(PROGRAM, [], { env }),
    /cannot write to the cache folder .*OMP_WASM_CACHE/,
  );
});

test('sources that are compiled in one process give the objects that they give alone', async () => {
  const sources = Array.from({ length: 20 }, (_, index) => [
    `a b/${index}.c`,
    `#include "near.h"\nstatic int own = ${index};\nconst char *f${index}(void) { return TEXT __FILE__ + own++; }`,
  ]);
  const cwd = folderWith({ ...Object.fromEntries(sources), 'a b/near.h': '#define NEAR\n' });
  const flags = ['--target=wasm64-wasip1', '-O2', '-w', '-DTEXT="\\"$x\\\\ "'];
  const steps = sources.map(([name]) => compileStep(path.join(cwd, name), flags));
  const run = ({ tool, args }) => runToolOrThrow(tool, args, { cwd });
  for (const batch of batchesOf(steps, cwd, (args) => run({ tool: 'clang', args })))
    await run(await batch.prepare());
  for (const [index, step] of steps.entries()) {
    await run(step.command(cwd, 'alone.o'));
    const [together, alone] = [objectOf(index), 'alone.o'].map((name) =>
      fs.readFileSync(path.join(cwd, name)),
    );
    expect(together).toEqual(alone);
  }
});
