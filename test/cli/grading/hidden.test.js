/** Nothing of a hidden test reaches what a student sees, whatever the program does with its input. */
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { gradescopeReport } from '../../../cli/grading/reports/gradescope.ts';
import { studentView } from '../../../cli/grading/student-view.ts';
import { parallelProgram } from '../../helpers/check.js';
import { folderWith, ompWasm } from '../../helpers/omp-wasm.js';

/** The word is in the input, the arguments and the answer. The number is a line that only that word reaches. */
const SECRET = /zebra|7391/i;

const SPEC = `
threads: 2
forbid: critical
tests:
  - { name: open, stdin: open, stdout: "36" }
  - { folder: tests, hidden: true, args: zebra }
  - { name: assert, stdin: a-zebra, stdout: "36", visibility: after_due_date }
  - { name: file, stdin: f-zebra, hidden: true }
  - { name: wording, stdin: w-zebra, stdout: "zebra 36", hidden: true, visibility: visible }
`;

const reading = (statements) =>
  parallelProgram(
    `char word[99] = ""; scanf("%s", word); ${statements}`,
    '#include <assert.h>\n#include <string.h>\n#include <sys/stat.h>',
  );

const ECHO = reading(`
  if (word[0] == 'a') __assert_fail(word, word, 7391, word);
#ifdef _OPENMP
  if (word[0] == 'f') fputs(word, fopen(word, "w"));
#endif
  if (word[0] == 'z') { fputs(word, stderr); printf("%s %s", word, argv[1]); }
  printf("%d\\n", sum);
  if (word[0] != 'z') return 0;
#line 7389
#pragma omp parallel
  {
#pragma omp critical
    sum++;
#line 7391
    word[1] += sum;
  }`);

let result, read, byName;
beforeAll(async () => {
  const cwd = folderWith({
    'lab.yaml': SPEC,
    'tests/1.in': 'zebra',
    'tests/1.out': 'no zebra 7391',
    'class/echo.c': ECHO,
    'class/include.c': '#include "../tests/1.in"\n#include "tests/1.in"',
  });
  const reports = ['json', 'junit', 'gradescope'].flatMap((format) => [`--${format}`, format]);
  const env = { GITHUB_ACTIONS: 'true', GITHUB_STEP_SUMMARY: path.join(cwd, 'summary') };
  const check = (...args) =>
    ompWasm(['check', 'class', '--as', 'class', '--spec', 'lab.yaml', ...args], { cwd, env });
  read = (name) => fs.readFileSync(path.join(cwd, name), 'utf8');
  result = { ...(await check(...reports)), summary: read('summary') };
  result.shown = await check('--show-hidden');
  byName = Object.fromEntries(JSON.parse(read('json')).submissions.map((one) => [one.name, one]));
});

test("the teacher's reports have the secret, by each way that the program found", () => {
  const telling = byName.echo.checks.filter((check) => SECRET.test(JSON.stringify(check)));
  expect(telling.map(({ name, verdict }) => `${name}: ${verdict}`)).toEqual([
    '1: wrong-output',
    'assert: crash',
    'file: wrong-output',
    'wording: wrong-output',
    'forbid critical: missing-construct',
    'diagnose: data-race',
  ]);
  expect(result.shown.stdout).toMatch(SECRET);
});

test('no report that a student may see has it', () => {
  const views = JSON.stringify(Object.values(byName).map(studentView));
  const { stdout, stderr, summary } = result;
  for (const text of [stdout, stderr, summary, read('junit'), read('gradescope'), views])
    expect(text).not.toMatch(SECRET);
  expect(stdout).toMatch(/^::error .*hidden test/m);
  expect(stderr).toContain('--show-hidden');
  expect(views).not.toContain('"review"');
  expect(views).toContain('No points are given until it is fixed.');
  expect(byName.include.checks[0].message).toContain('not found');
});

test('Gradescope is told when to show each test, even after a failed build', () => {
  for (const submission of Object.values(byName)) {
    const { tests } = JSON.parse(gradescopeReport({ submissions: [submission] }));
    expect(tests.slice(1, 6).map(({ visibility }) => visibility)).toEqual([
      undefined,
      'hidden',
      'after_due_date',
      'hidden',
      'visible',
    ]);
  }
});

test("Gradescope's headline and review do not tell how a hidden test ended", () => {
  const scores = { score: 0, maxScore: 1 };
  const hidden = { ...scores, hidden: true, visibility: 'after_due_date' };
  const checks = [
    { ...scores, name: 'a', verdict: 'pass', review: ['Look.'] },
    { ...hidden, name: 'b', verdict: 'timeout', review: ['It prints zebra.'] },
    { ...hidden, name: 'c', verdict: 'skipped', message: 'not judged: zebra' },
  ];
  const review = ['Look.', 'It prints zebra.', 'The check "c" was not judged: zebra.'];
  const submissions = [{ name: 's', verdict: 'timeout', ...scores, review, checks }];
  const report = gradescopeReport({ submissions });
  expect(report).not.toMatch(SECRET);
  expect(JSON.parse(report)).toMatchObject({
    output: 's: no visible check failed; some tests are hidden',
    extra_data: { review: ['Look.', expect.stringMatching(/"b"/), expect.stringMatching(/"c"/)] },
  });
});

test("a submission that holds the spec cannot read the tests, and an open test's race is shown", async () => {
  const cwd = folderWith({
    'lab.yaml':
      'threads: 2\ntests: [{ name: open, stdout: none }, { folder: tests, hidden: true }]',
    'tests/1.in': 'zebra',
    'tests/1.out': 'none',
    'tests/notes.txt': 'zebra',
    'main.c': parallelProgram(`
#if __has_include("tests/1.in") || __has_include("lab.yaml")
  puts("included");
#endif
  puts(fopen("tests/1.in", "r") || fopen("tests/notes.txt", "r") ? "opened" : "none");
#pragma omp parallel
  sum++;`),
  });
  // Each is named below a link of its own, so that their paths differ.
  const [one, other] = ['one', 'other'].map((name) => {
    const link = path.join(folderWith(), name);
    fs.symlinkSync(path.dirname(cwd), link, 'junction');
    return path.join(link, path.basename(cwd));
  });
  const args = ['check', one, '--as', 'single', '--spec', path.join(other, 'lab.yaml')];
  const [submission] = JSON.parse(
    (await ompWasm([...args, '--json', '-'], { cwd })).stdout,
  ).submissions;
  expect(studentView(submission).checks.slice(1)).toMatchObject([
    { name: 'open', verdict: 'pass' },
    { name: '1', verdict: 'pass' },
    { name: 'parallel' },
    { name: 'diagnose', findings: [{ kind: 'data-race' }] },
  ]);
});
