/** Counting must change no result. */
import path from 'node:path';
import { expect, test } from 'vitest';
import { metering } from '../../../../cli/analysis/predict/meter/instrument.ts';
import { meteredRun } from '../../../../cli/analysis/predict/profile-run.ts';
import { localConfig } from '../../../../cli/harness/local-config.ts';
import { record } from '../../../../cli/harness/recording.ts';
import { build } from '../../../../cli/toolchain/build.ts';
import { compileProgram } from '../../../../runtime-wasm/run.ts';
import { folderWith, ROOT } from '../../../helpers/omp-wasm.js';

test.each([
  'libomp-shim/programs/atomics.c',
  'libomp-shim/programs/task-dependences.c',
  'cli/analysis/predict/tasks.c',
  'libomp-shim/programs/worksharing.c',
  'libomp-shim/programs/nesting.c',
  'libomp-shim/programs/ordered.c',
  'cli/toolchain/ir/programs/handlers.cpp',
])('%s prints what it prints in a plain build', async (file) => {
  const sources = [path.join(ROOT, 'test', file)];
  const programOf = async (options) =>
    compileProgram((await build({ sources, ...options })).module, file);
  const config = localConfig({ cwd: folderWith() }, 90);
  const plain = await record(await programOf({}), config, { threads: 3 });
  let work = 0;
  const metered = await meteredRun(
    await programOf({ instrumentation: metering() }),
    config,
    3,
    (_kind, _thread, units) => (work += units),
  );
  const textOf = ({ writes }) => writes.map(({ text }) => text).join('');
  expect(metered.outcome).toEqual({ kind: 'exit', code: 0 });
  expect(textOf(metered)).toBe(textOf(plain));
  expect(work).toBeGreaterThan(0);
});
