import { expect, test } from 'vitest';
import { folderWith, ompWasm } from '../../../helpers/omp-wasm.js';
import { shareOf } from '../../../helpers/share.js';
import { PROGRAMS, sourceOf } from './programs.js';

/** Each core starts a thread, which is slow. `PREDICT_CORES=4,16,64` goes further. */
const CORES = process.env.PREDICT_CORES ?? '4,16';

test.each(shareOf(Object.entries(PROGRAMS), 2))('%s', async (_name, program) => {
  const source = sourceOf(program);
  const { stdout, stderr } = await ompWasm(['predict', 'a.c', '--cores', CORES, '--json', '-'], {
    cwd: folderWith({ 'a.c': source }),
  });
  const { predictions, limits } = JSON.parse(stdout);
  expect(
    predictions.map(({ cores }) => cores),
    stderr,
  ).toEqual(CORES.split(',').map(Number));
  for (const { cores, speedup } of predictions)
    expect(Math.abs(speedup / program.speedup(cores) - 1), stderr).toBeLessThan(0.1);
  const lost = limits.reduce((total, { share }) => total + share, 0);
  expect(lost + predictions.at(-1).efficiency, stderr).toBeCloseTo(1, 1);
  const line = source.split('\n').findIndex((each) => each.endsWith('// here')) + 1;
  if (program.kind)
    expect(limits[0], stderr).toMatchObject({ kind: program.kind, file: 'a.c', line });
});
