/**
 * Specs and reports from version 0.1.0 keep working. That version wrote the reports in released/,
 * by checking the class there in two shards and merging them. Do not edit or regenerate them.
 */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { loadSpec } from '../../../cli/grading/spec/load-spec.ts';
import { checkClass } from '../../helpers/check.js';
import { folderWith, ompWasm } from '../../helpers/omp-wasm.js';

const RELEASED = path.join(import.meta.dirname, 'released');
const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

test('every key of a released spec keeps its meaning', async () => {
  expect(await loadSpec(path.join(RELEASED, 'lab.yaml'))).toMatchObject({
    name: 'Sum',
    threads: [1, 2],
    ranks: [1, 2],
    limits: {
      time: 30,
      memory: 64 << 20,
      output: 100 << 10,
      fileSize: 1 << 20,
      openFiles: 16,
      threads: 8,
      buildTime: 120,
    },
    require: ['parallel for', 'reduction(+)'],
    forbid: ['critical'],
    reference: path.join(RELEASED, 'solution.c'),
    flags: ['-DSCALE=1'],
    main: 'main.c',
    tolerance: 1e-3,
    ignore: ['^debug'],
    exact: true,
    speedup: { min: 0, threads: 2, test: 'inline', points: 0 },
    diagnose: { threads: 3, time: 40, tests: [{ stdin: '6' }] },
    tests: [
      {
        name: 'inline',
        args: ['1.50', 'two words'],
        stdin: '9',
        files: [['extra.txt', '100']],
        env: { STATUS: '3' },
        stdout: '136\n',
        outputFiles: [['sum.txt', '136']],
        exitCode: 3,
        points: 2,
      },
      {
        name: 'from files',
        args: ['one', 'two'],
        stdin: '5\n',
        files: [['extra.txt', '20\n']],
        stdout: '30\n',
        points: 0.5,
      },
      { name: 'by the reference', stdin: '4', stdout: undefined, points: 1 },
    ],
  });
});

test('a class gets the verdicts and scores that the release gave it', async () => {
  // Whether the speed-up is measured depends on the machine's cores.
  const gradesOf = ({ submissions }) =>
    submissions.map(({ name, verdict, score, maxScore, checks }) => ({
      name,
      verdict,
      score,
      maxScore,
      checks: checks
        .filter((check) => check.name !== 'speed-up')
        .map((check) => [check.name, check.verdict, check.score]),
    }));
  const { report } = await checkClass(RELEASED, ['--fresh']);
  expect(gradesOf(report)).toEqual(gradesOf(JSON.parse(read(RELEASED, 'merged.json'))));
});

test('released shard reports merge with nothing lost, into every format', async () => {
  const cwd = folderWith();
  const shards = ['shard-2.json', 'shard-1.json'].map((name) => path.join(RELEASED, name));
  const formats = ['json', 'csv', 'junit', 'gradescope', 'html'];
  const reports = formats.flatMap((format) => [`--${format}`, `merged.${format}`]);
  const { exitCode, stdout, stderr } = await ompWasm(['merge', ...shards, ...reports], { cwd });
  expect({ exitCode, stderr }).toEqual({ exitCode: 1, stderr: '' });
  expect(stdout).toContain('1 passed, 3 failed');
  expect(read(cwd, 'merged.json')).toBe(read(RELEASED, 'merged.json'));
  // The CSV file has gained a last column.
  expect(read(cwd, 'merged.csv').replace(/,(review)?$/gm, '')).toBe(read(RELEASED, 'merged.csv'));
  for (const format of ['junit', 'gradescope', 'html'])
    expect(read(cwd, `merged.${format}`)).toContain('Thread 0 writes `last`');
});
