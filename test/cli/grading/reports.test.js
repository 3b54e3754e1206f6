/** Every report is made from one result, and keeps names and output as text. */
import fs from 'node:fs';
import path from 'node:path';
import { create } from 'xmlbuilder2';
import { beforeAll, expect, test } from 'vitest';
import { parallelProgram } from '../../helpers/check.js';
import { folderWith, ompWasm } from '../../helpers/omp-wasm.js';

const NAME = "=1+1,&amp; [x](y) 'Лаба'";
const OUTPUT = String.raw`::error::forged\n</failure>&lt;\x1b[2J\x07 ##[error]100%%\n`;

let result, read;
beforeAll(async () => {
  const cwd = folderWith({
    'lab.yaml': 'name: <b>Sums</b>\nthreads: [2]\ntests: [{ name: "a|b", stdout: 36, points: 3 }]',
    [`class/${NAME}.c`]: parallelProgram(`printf("${OUTPUT}");`),
    'class/broken/src/a.c': '\nint main(void) { oops }',
    'class/right.c': parallelProgram('printf("%d", sum);'),
  });
  const reports = ['json', 'junit', 'csv', 'gradescope'].flatMap((format) => [
    `--${format}`,
    `out/${format}`,
  ]);
  const env = {
    GITHUB_ACTIONS: 'true',
    GITHUB_STEP_SUMMARY: path.join(cwd, 'summary'),
    GITHUB_WORKSPACE: cwd,
  };
  result = await ompWasm(['check', 'class', '--spec', 'lab.yaml', ...reports], { cwd, env });
  read = (name) => fs.readFileSync(path.join(cwd, name), 'utf8');
});

test('JSON', () => {
  expect(JSON.parse(read('out/json'))).toMatchObject({
    schemaVersion: 1,
    submissions: [
      { name: NAME, verdict: 'wrong-output', score: 0, maxScore: 3 },
      { name: 'broken', verdict: 'build-error', score: 0, maxScore: 3 },
      { name: 'right', verdict: 'pass', score: 3, maxScore: 3 },
    ],
  });
});

test('JUnit', () => {
  const xml = read('out/junit');
  expect(xml).toContain(
    `<testsuite name="=1+1,&amp;amp; [x](y) 'Лаба'" tests="4" failures="1" errors="0" skipped="0">`,
  );
  expect(xml).toContain(String.raw`&lt;/failure&gt;&amp;lt;\u001b[2J\u0007`);
  const { testsuites } = create(xml).end({ format: 'object' });
  expect([testsuites['@failures'], testsuites.testsuite.length]).toEqual(['2', 3]);
});

test('CSV', () => {
  expect(read('out/csv')).toBe(`name,verdict,score,maxScore,failed,review
"'${NAME}",wrong-output,0,3,a|b,
broken,build-error,0,3,build,
right,pass,3,3,,
`);
});

test('Gradescope', () => {
  const report = JSON.parse(read('out/gradescope'));
  expect(report).toMatchObject({ score: 3, test_output_format: 'text' });
  expect(report.tests).toContainEqual({
    name: 'right: a|b',
    score: 3,
    max_score: 3,
    status: 'passed',
    output: '',
  });
});

test("GitHub's annotations and summary, and the terminal", () => {
  const commands = result.stdout.match(/^\s*::.*/gm);
  expect(commands).toEqual([
    expect.stringMatching(
      /^::error title==1\+1%2C&amp;.*%3A wrong-output,file=class\/.*::with 2 threads.*%0A.*100%25/,
    ),
    expect.stringMatching(
      /^::error title=broken%3A build%3A build-error,file=class\/broken\/src\/a\.c,line=2::/,
    ),
  ]);
  expect(['\x1b', '##['].filter((text) => result.stdout.includes(text))).toEqual([]);
  expect(result.stdout).toMatch(/\n1 passed, 2 failed\n$/);
  expect(read('summary')).not.toMatch(/<b>|\[x\]|a\|b/);
  expect(read('summary')).toContain('| right | pass | 3/3 |');
});
