import fs from 'node:fs';
import path from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { zip } from '../../helpers/archives.js';
import { parallelProgram } from '../../helpers/check.js';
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

test("Moodle's zip becomes its gradebook and its feedback, with nothing of a hidden test", async () => {
  const folderOf = (id) => `student-${id}_${id}_assignsubmission_file`;
  const echo = parallelProgram(
    `char word[99]; scanf("%98s", word); printf("%s\\n", word); fputs(word, stderr);`,
  );
  const sheet = (cells) =>
    'Identifier,Full name,Grade,Maximum grade,Last modified (grade),Feedback comments\r\n' +
    [1, 2, 3, 4]
      .map(
        (id) =>
          `Participant ${id},student-${id},${cells[id]?.[0] ?? ''},10.00,-,${cells[id]?.[1] ?? ''}\r\n`,
      )
      .join('');
  const cwd = folderWith({
    'lab.yaml': `threads: [2]
diagnose: false
tests:
  - { name: open, stdin: a, stdout: "a\\n" }
  - { name: closed, hidden: true, points: 3, stdin: SECRET-IN, stdout: "SECRET-OUT\\n" }
`,
    'sheet.csv': sheet({}),
    'export.zip': zip({
      [`${folderOf(1)}/lab.c`]: echo,
      [`${folderOf(2)}/work.zip`]: zip({ 'own.c': '#include <stdio.h>\nint main() { puts(); }' }),
      [`${folderOf(3)}/report.pdf`]: '%PDF',
    }),
  });
  const args =
    'check export.zip --spec lab.yaml --roster sheet.csv --gradebook grades.csv --feedback feedback.zip --json all.json';
  const { exitCode, stderr } = await ompWasm(args.split(' '), { cwd });
  const read = (file) => fs.readFileSync(path.join(cwd, file));
  expect(exitCode, stderr).toBe(1);
  expect(stderr).toContain('with no submission:\n    student-4 (4)\n');
  expect(`${read('all.json')}`).toContain('SECRET-IN');

  const unbuilt = [
    '0',
    '"<p>omp-wasm: build-error, 0 of 4 points. Failed: build (build-error).</p>"',
  ];
  expect(`${read('grades.csv')}`).toBe(
    sheet({
      1: ['2.5', '"<p>omp-wasm: wrong-output, 1 of 4 points. Failed: closed (wrong-output).</p>"'],
      2: unbuilt,
      3: unbuilt,
    }),
  );
  const entries = unzipSync(read('feedback.zip'));
  expect(Object.keys(entries)).toEqual([1, 2, 3].map((id) => `${folderOf(id)}/feedback.html`));
  const pages = Object.values(entries).map((bytes) => strFromU8(bytes));
  for (const [index, page] of pages.entries()) {
    expect([...new Set(page.match(/student-\d/g))]).toEqual([`student-${index + 1}`]);
    expect(page).not.toMatch(/SECRET|export\.zip|[\\/]stdio\.h/);
  }
  expect(pages.map((page) => page.includes('char word[99]'))).toEqual([true, false, false]);
  expect(pages[1]).toMatch(/stdio\.h:\d+/);
  expect(pages[2]).toContain('report.pdf');
});
