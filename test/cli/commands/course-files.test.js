import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { expectOneLineRefusal, folderWith, ompWasm } from '../../helpers/omp-wasm.js';
import { reportOf, resultOf } from '../../helpers/results.js';

const SHEET = 'Username,Grade,Max grade\ns1,,6\ns2,,6\n';

test.each([
  [
    '--roster sheet.csv --gradebook link.csv',
    /link.csv is the roster, and will not be overwritten/,
  ],
  ['--gradebook out.csv', /--gradebook needs --roster/],
  ['--roster sheet.csv --gradebook out.csv', /no submission belongs to a student in sheet.csv/],
  ['--roster sheet.csv --gradebook out.csv --shard 1/2', /to omp-wasm merge/],
  ['--feedback class/other.zip', /is among the submissions/],
])('check %s is refused before anybody is judged', async (args, message) => {
  const cwd = folderWith({ 'sheet.csv': SHEET, 'class/other.zip': '' });
  fs.linkSync(path.join(cwd, 'sheet.csv'), path.join(cwd, 'link.csv'));
  expectOneLineRefusal(await ompWasm(['check', 'class', ...args.split(' ')], { cwd }), message);
  expect(fs.readdirSync(cwd).sort()).toEqual(['class', 'link.csv', 'sheet.csv']);
});

test('merge writes the gradebook and the feedback', async () => {
  const shard = (index) =>
    JSON.stringify({
      ...reportOf([resultOf(`s${index}`, index)]),
      shard: { index, count: 2, classSize: 2, classDigest: '', specDigest: '' },
    });
  const cwd = folderWith({ 'sheet.csv': SHEET, '1.json': shard(1), '2.json': shard(2) });
  const args =
    'merge 2.json 1.json --roster sheet.csv --gradebook - --max-grade 1,5 --feedback out';
  const { stdout, stderr, exitCode } = await ompWasm(args.split(' '), { cwd });
  expect({ stdout, exitCode }).toEqual({
    stdout: 'Username,Grade,Max grade\ns1,0.5,6\ns2,1,6\n',
    exitCode: 1,
  });
  expect(stderr).toContain('The gradebook has 2 grades out of 1.5');
  expect(fs.readdirSync(path.join(cwd, 'out')).sort()).toEqual(['s1.html', 's2.html']);
});
