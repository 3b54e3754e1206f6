import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { diagnoseFile } from '../../../helpers/diagnose.js';
import { ROOT } from '../../../helpers/omp-wasm.js';
import { shareOf } from '../../../helpers/share.js';

const MISTAKES = {
  'foreign_unlock.c': [
    ['lock-misuse', /Thread 1 releases the lock `lock`, which thread 0 holds/, [12, 10]],
  ],
  'lock_cycle.c': [['deadlock', /same order/, [7, 7]]],
  'maximum_outside_critical.c': [['data-race', /`largest`.* line 11 is protected/, [11, 9]]],
  'missing_reduction.c': [
    ['data-race', /`x`/, [9, 9, 10]],
    ['data-race', /`sum`/, [10, 10]],
  ],
  'ordered_without_clause.c': [['ordered-misuse', /Add `ordered`/, [5, 10]]],
  'reset_before_reduction.c': [['data-race', /A reduction adds to the variable/, [8, 9, 10]]],
  'shared_thread_number.c': [['data-race', /`id`/, [9, 9, 10]]],
};

const sourcesIn = (folder) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((file) => /\.c(pp)?$/.test(file))
    .map((file) => `${folder}/${file.replaceAll(path.sep, '/')}`);

test.each(sourcesIn('samples/mistakes'))('%s is diagnosed', async (file) => {
  const { report } = await diagnoseFile(file, [], { cwd: ROOT });
  const byLines = (left, right) => `${left[2].toSorted()}`.localeCompare(`${right[2].toSorted()}`);
  const found = report.findings.map(({ kind, message, locations }) => [
    kind,
    message,
    locations.map(({ line }) => line).sort(),
  ]);
  const expected = MISTAKES[path.basename(file)].map(([kind, message, lines]) => [
    kind,
    expect.stringMatching(message),
    lines.toSorted(),
  ]);
  expect(found.sort(byLines)).toEqual(expected.sort(byLines));
});

const SMALL_INPUTS = { 'matrix_product.c': ['1'], 'fibonacci.c': ['24'], 'pi.c': ['1000000'] };

const CORRECT = [
  ...sourcesIn('samples').filter((file) => !/\/(labs|mistakes|mpi)\//.test(file)),
  ...shareOf(sourcesIn('test/libomp-shim'), 3),
];

test.each(CORRECT)('%s raises no finding', async (file) => {
  const { report, stderr } = await diagnoseFile(
    file,
    ['--', ...(SMALL_INPUTS[path.basename(file)] ?? [])],
    {
      cwd: ROOT,
      input: '5\n',
      env: { OMP_CANCELLATION: 'true' },
    },
  );
  expect(report, stderr).toMatchObject({ findings: [], complete: true });
});
