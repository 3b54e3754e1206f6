/** A generator makes a test's input and a checker judges its output. Their failures are never a student's. */
import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { prepareTeacherPrograms } from '../../../cli/grading/judging/teacher-programs.ts';
import { loadSpec } from '../../../cli/grading/spec/load-spec.ts';
import { readStored, storedPath } from '../../../cli/grading/spec/stored.ts';
import { studentView } from '../../../cli/grading/student-view.ts';
import { checkClass } from '../../helpers/check.js';
import { folderWith } from '../../helpers/omp-wasm.js';

/** The largest of its numbers occurs several times. */
const GENERATOR = String.raw`#include <stdio.h>
#include <stdlib.h>
#include <time.h>
int main(int argc, char **argv) {
  int n = atoi(argv[1]);
  if (n == -1) return fputs("bad size", stderr), 3;
  if (n == -2) abort();
  if (n == -3) return fputs("1", fopen("input.txt", "w")), 0;
  srand(time(0));
  printf("%d\n", n);
  for (int i = 0; i < n; i++) printf("%d\n", rand() % 50);
}`;

/** Accepts the index of any largest number. The answer has that number. */
const CHECKER = String.raw`#include <assert.h>
#include <stdio.h>
#include <string.h>
int main(int argc, char **argv) {
  FILE *input = fopen(argv[1], "r"), *answer = fopen(argv[2], "r");
  int index, value, best;
  if (scanf("%*d %d", &index) != 1) return 0;
  assert(index >= 0 && "private");
  fscanf(answer, "%d", &best);
  for (int i = -1; i <= index; i++) fscanf(input, "%d", &value);
  if (value == best) return 42;
  char name[99];
  fprintf(fopen(strcat(strcpy(name, argv[3]), "teammessage.txt"), "w"), "%d is not the largest\n", value);
  fprintf(fopen(strcat(strcpy(name, argv[3]), "judgemessage.txt"), "w"), "private: %d\n", best);
  return 43;
}`;

const solution = (step, end = '') => String.raw`#include <stdio.h>
int a[5000], n, best, at;
int main(void) {
  scanf("%d", &n);
  for (int i = 0; i < n; i++) scanf("%d", a + i);
#pragma omp parallel for reduction(max : best)
  for (int i = 0; i < n; i++) {
    int x = a[i];
    for (int k = 0; k < 99; k++) x = (x * 7 + k) % 1009;
    if (x >= 0 && a[i] > best) best = a[i];
  }
  for (at = ${step} > 0 ? 0 : n - 1; a[at] != best; at += ${step});
  ${end}
  printf("debug\n%d %d\n", best, at);
}`;

const SPEC = `
threads: 2
reference: solution.c
checker: checker.c
ignore: ^debug
scaling: { cores: 4, min: 1.2 }
tests:
  - { name: small, stdin: 3 7 5 7, stdout: 7 }
  - { name: large, hidden: true, generate: { source: make.c, args: 5000 } }
`;

let first;
beforeAll(async () => {
  first = await checkClass(
    {
      'lab.yaml': SPEC,
      'make.c': GENERATOR,
      'checker.c': CHECKER,
      'solution.c': solution(1),
      'class/last.c': solution(-1),
      'class/wrong.c': solution(1, 'if (n == 3) at = 1; else return 5;'),
      'class/odd.c': `// ${Math.random()}\n${solution(1, 'if (n == 3) at = -1; else return 0;')}`,
    },
    ['--jobs', '1'],
  );
});

test('another right answer passes every check', () => {
  const { checks } = first.byName.last;
  expect(checks.map(({ name, verdict }) => `${name}: ${verdict}`)).toEqual(
    ['build', 'small', 'large', 'parallel', 'diagnose', 'scaling'].map((name) => `${name}: pass`),
  );
  expect(checks.at(-1)).toMatchObject({ hidden: true, prediction: { cores: 4 } });
  expect(studentView(first.byName.last).checks.at(-1).prediction).toBeUndefined();
});

test("a rejection has the checker's two messages, and the exit code still counts", () => {
  expect(first.byName.wrong.checks.slice(1, 3)).toMatchObject([
    {
      verdict: 'wrong-output',
      message: 'the checker rejects the output: 5 is not the largest',
      judgeMessage: 'private: 7',
    },
    { verdict: 'wrong-output', difference: { where: 'in the exit code' } },
  ]);
  expect(first.stderr).toContain('5 is not the largest');
  expect(first.stderr).not.toContain('private');
});

test("a checker's crash or other exit code is no grade, and is not cached", async () => {
  expect(first.exitCode).toBe(2);
  expect(first.byName.odd).toMatchObject({
    verdict: 'internal-error',
    review: [expect.stringMatching(/the lab's checker failed/)],
  });
  expect(first.byName.odd.checks.slice(1, 3)).toMatchObject([
    {
      message: expect.stringMatching(/it crashed$/),
      judgeMessage: expect.stringMatching(/private/),
    },
    { message: "the lab's checker failed: it ended with code 0, not 42 or 43" },
  ]);
  const { stderr } = await checkClass(first.cwd, ['--jobs', '1']);
  expect(stderr.match(/\w+(?= (\(to review\) )?\(cached\))/g)).toEqual(['last', 'wrong']);
});

async function prepared(generate, source = GENERATOR) {
  const cwd = folderWith({ 'lab.yaml': `tests: { generate: ${generate} }`, 'make.c': source });
  const spec = await loadSpec(path.join(cwd, 'lab.yaml'));
  await prepareTeacherPrograms(spec);
  return spec.tests[0].stored[0];
}

test('a generator runs once, and makes the same input again though it seeds by the time', async () => {
  const generate = '{ source: make.c, args: 9, file: in.txt }';
  const { key, name } = await prepared(generate);
  const [input, { ino }] = [String(readStored(key)), fs.statSync(storedPath(key))];
  expect([name, input]).toEqual(['in.txt', expect.stringMatching(/^9\n(\d+\n){9}$/)]);
  await prepared(generate);
  expect(fs.statSync(storedPath(key)).ino).toBe(ino);
  fs.rmSync(storedPath(key));
  await prepared(generate);
  expect(String(readStored(key))).toBe(input);
});

test.each([
  [-1, /the generator make\.c fails for the test "test 1": it ended with code 3\nbad size$/],
  [-2, /the generator make\.c fails .* crashed/],
  [-3, /it wrote the file input\.txt, but it must print the input/],
  [1, /the generator make\.c does not build:\nmake\.c:1/, 'int main( {'],
])("a generator's failure is the spec's: %d", async (size, pattern, source = GENERATOR) => {
  await expect(prepared(`{ source: make.c, args: [${size}] }`, source)).rejects.toThrow(pattern);
});
