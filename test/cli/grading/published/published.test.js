import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { readLines } from '../../../../cli/analysis/compare/lines.ts';
import { valuesOf } from '../../../../cli/analysis/compare/values/labels.ts';
import { judgePublished } from '../../../../cli/grading/published/judge-published.ts';
import { unpackLab } from '../../../../cli/grading/published/lab-bytes.ts';
import { printedLiterals } from '../../../../cli/grading/published/printed-literals.ts';
import { publishLab } from '../../../../cli/grading/published/publish-lab.ts';
import { starterOf } from '../../../../cli/grading/published/starter.ts';
import { solutionOf } from '../../../../cli/grading/published/solution.ts';
import { leftOutOf, visibleSpec } from '../../../../cli/grading/published/visible-spec.ts';
import { loadSpec } from '../../../../cli/grading/spec/load-spec.ts';
import { storedPath } from '../../../../cli/grading/spec/stored.ts';
import { cacheRoot } from '../../../../cli/toolchain/cache/cache.ts';
import { folderWith, ROOT } from '../../../helpers/omp-wasm.js';

const specIn = (files) => path.join(folderWith(files), 'lab.yaml');
const filesOf = (files) => Object.entries(files).map(([name, text]) => ({ name, text }));
const verdictsOf = ({ checks }) => Object.fromEntries(checks.map((c) => [c.name, c.verdict]));

async function publish(files, starter = {}) {
  const [warnings, spec] = [[], specIn(files)];
  const onWarning = (text) => warnings.push(text);
  return { ...(await publishLab(spec, filesOf(starter), { onWarning })), warnings, spec };
}

function judge({ bytes }, files, options = {}) {
  return judgePublished(bytes, filesOf(files), {
    signal: new AbortController().signal,
    ...options,
  });
}

function expectNoSecret({ bytes, outline, starter, spec }) {
  const all = Buffer.from(bytes).toString('latin1') + JSON.stringify([outline, starter]);
  expect(all.match(/.{0,40}(secret|31337).{0,40}/gi)).toBeNull();
  for (const local of [path.dirname(spec), ROOT, cacheRoot()]) expect(all).not.toContain(local);
}

const sum = (clause, more = '') => `#include "sum.h"
long sum(int n) {
  long total = 0; ${more}
#pragma omp parallel for ${clause}
  for (int i = 0; i < n; i++) total += i % 7;
  return total;
}`;
const SOLUTION = sum('reduction(+ : total)', 'const char *secret = "secret"; (void)secret;');

const LAB = {
  'lab.yaml': `# secret
provided: [given/]
handIn: [sum.c]
reference: given/sum.c
checker: secret-checker.c
flags: -I ${path.resolve('/secret/include')} -O2
threads: [2]
require: [reduction]
penalties: { missing-construct: 50% }
speedup: { min: 1.1, test: secret-file }
scaling: { min: 31337%, test: secret-made }
diagnose: { tests: [{ stdin: '50', name: secret, stdout: secret }, { stdin: 31337 secret }] }
tests:
  - { name: secret-typed, hidden: true, stdin: 31337 secret, args: [secret-data.txt] }
  - { name: made, generate: { source: secret-maker.c, args: [20000] } }
  - { name: secret-made, hidden: true, generate: { source: secret-maker.c, args: [31337] } }
  - { name: secret-file, visibility: after_due_date, stdinFile: given/secret.in, env: { SECRET: 1 } }
`,
  'given/main.c': `#include <stdio.h>
#include "sum.h"
int main(void) { int n; if (scanf("%d", &n) == 1) printf("%ld\\n", sum(n)); }`,
  'given/sum.h': 'long sum(int n);',
  'given/sum.c': SOLUTION,
  'given/sum.c.bak': SOLUTION.replaceAll('\n', '\r\n'),
  'given/secret.in': '12 secret',
  'given/copy.txt': '12 secret\n',
  'given/secret-data.txt': 'secret data',
  'given/notes.txt': 'For everyone.',
  'secret-maker.c': `#include <stdio.h>
int main(int secret, char **words) { if (secret < 2) puts("secret"); else puts(words[1]); }`,
  'secret-checker.c': `#include <stdio.h>
__attribute__((noinline)) long secret_read(FILE *file) { long n = -1; fscanf(file, "%ld", &n); return n; }
int main(int count, char **words) {
  long given = secret_read(stdin);
  if (given == 13) __builtin_trap();
  FILE *note = fopen("feedback/judgemessage.txt", "w");
  fputs("for the teacher", note);
  return given == secret_read(fopen(words[2], "r")) ? 42 : 43;
}`,
};

let published;
const publishedLab = () => (published ??= publish(LAB));

test('a published lab has nothing of the reference, the hidden tests or this machine', async () => {
  const lab = await publishedLab();
  expectNoSecret(lab);
  expect(lab.starter).toEqual([{ name: 'sum.c', text: '' }]);
  expect(lab.outline).toMatchObject({ flags: ['-O2'], tests: [{ name: 'made', args: [] }] });
  expect(lab.outline.tests[0]).not.toHaveProperty('input');
  expect(lab.outline.provided.map(({ name }) => name)).toEqual(
    ['main.c', 'notes.txt', 'sum.h'].map((name) => `given/${name}`),
  );
  expect(lab.outline.leftOut.join(' ')).toMatch(/hidden tests.*predicted.*measured.*10 s.*20 s/);
  expect(lab.warnings.join('\n')).toMatch(
    /copy.txt is left out[^]*secret-data.txt is left out[^]*sum.c.bak is left out[^]*notes.txt[^]*compiled checker/,
  );
  const { spec, referenceWork, scalingTarget } = unpackLab(lab.bytes);
  expect(spec.diagnose.tests.map(({ stdin }) => stdin)).toEqual(['50']);
  expect([referenceWork.tests.length, scalingTarget]).toEqual([1, undefined]);
  expect(JSON.stringify(referenceWork)).not.toContain('sum.c');
  expect((await publishLab(lab.spec, [], {})).bytes).toEqual(lab.bytes);
});

test('it is judged from its bytes alone, with its checker, gates and penalties', async () => {
  const { spec } = unpackLab((await publishedLab()).bytes);
  const main = spec.teacherCode.files.find(({ name }) => name === 'given/main.c');
  for (const key of [spec.checker, spec.tests[0].stored[0].key, main.key])
    fs.rmSync(storedPath(key));
  const steps = [];
  const code = sum('').replace('total += i', '\n#pragma omp atomic\ntotal += i');
  const onProgress = (text) => steps.push(text);
  const result = await judge(await publishedLab(), { 'sum.c': code }, { onProgress });
  expect(result).toMatchObject({ verdict: 'missing-construct', score: 0.5, maxScore: 1 });
  expect(verdictsOf(result)).toMatchObject({ made: 'pass', parallel: 'pass', diagnose: 'pass' });
  expect(JSON.stringify(result)).not.toMatch(/for the teacher|"review"/);
  expect(steps.join()).toMatch(/^Compiling,Running test 1 of 1,Searching for races,Counting/);
});

test('a checker without its names can still crash', async () => {
  const result = await judge(await publishedLab(), { 'sum.c': 'long sum(int n) { return 13; }' });
  expect(result.checks[1].message).toBe("the lab's checker failed: it crashed");
});

test.each([
  [{ 'notes.txt': 'x' }, /no C or C\+\+ source/],
  [{ '../sum.c': 'x' }, /cannot be used/],
  [{ 'sum.c': 'long sum(' }, /sum.c:1:\d+: error/],
])('%j does not build', async (files, message) => {
  const { checks } = await judge(await publishedLab(), files);
  expect(checks[0]).toMatchObject({
    verdict: 'build-error',
    message: expect.stringMatching(message),
    advice: 'Fix the first error. Run shows the same messages.',
  });
});

test.each([
  ['the spec', LAB['lab.yaml']],
  ['the reference', `\ufeff${SOLUTION.replaceAll('  ', '\t')}\n`],
  ['the checker', LAB['secret-checker.c']],
  ['a generator', LAB['secret-maker.c']],
  ['a file of a hidden test', '31337 secret\n'],
  ['data that only hidden tests name', 'secret data'],
])('a starter file that is %s is refused', async (what, text) => {
  const { spec } = await publishedLab();
  await expect(publishLab(spec, filesOf({ 'a.c': '// mine', 'b.c': text }), {})).rejects.toThrow(
    `the starter file b.c is ${what},`,
  );
});

test('a provided folder that is the reference gives no starter code, even without directives', async () => {
  const lab = await publish(
    {
      'lab.yaml':
        'provided: [src/]\nreference: src\nhandIn: [sum.c]\nthreads: [1]\ndiagnose: false',
      'src/main.c': 'int sum(void);\nint main(void) { return sum(); }',
      'src/sum.c': 'int sum(void) { return 0; } // secret',
    },
    { 'sum.c': '// To do.' },
  );
  expectNoSecret(lab);
  expect(lab.outline.provided.map(({ name }) => name)).toEqual(['src/main.c']);
});

test("a hidden test's file that a visible test may need is refused", async () => {
  const tests = '[{ args: [a.txt] }, { hidden: true, stdinFile: a.txt }]';
  await expect(
    publish({ 'lab.yaml': `provided: [a.txt]\ntests: ${tests}`, 'a.txt': '1 2 3' }),
  ).rejects.toThrow('a.txt is a file of a hidden test, and a visible test may need it');
});

test('copies of provided files are no starter files', async () => {
  const starter = filesOf({ 'main.c': LAB['given/main.c'], 'sum.c': '// Write sum.' });
  const { spec } = await publishedLab();
  expect((await publishLab(spec, starter, {})).starter).toEqual(starter.slice(1));
});

test('a starter may share a file with a reference that is a folder, but not all', async () => {
  const files = { 'main.cpp': 'int main() {}', 'work.cpp': 'void work() {}' };
  const folder = Object.entries(files).map(([name, text]) => [`done/${name}`, text]);
  const spec = await loadSpec(
    specIn({ 'lab.yaml': 'reference: done', ...Object.fromEntries(folder) }),
  );
  const [known, warnings] = [{ secrets: new Map(), solution: solutionOf(spec) }, []];
  const starter = (given) => starterOf(filesOf(given), spec, known, (text) => warnings.push(text));
  await expect(starter(files)).rejects.toThrow('main.cpp is the reference');
  expect(await starter({ ...files, 'work.cpp': '// To do.' })).toHaveLength(2);
  expect(warnings).toEqual([expect.stringContaining('main.cpp is also a file of the reference')]);
  expect(await starter({})).toEqual([{ name: 'main.cpp', text: '' }]);
});

test('a spec needs a visible test, and a visible scaling test keeps its place', async () => {
  await expect(publish({ 'lab.yaml': 'tests: [{ hidden: true }]' })).rejects.toThrow(
    'every test of the spec is hidden',
  );
  const spec = await loadSpec(
    specIn({ 'lab.yaml': 'scaling: { min: 2 }\ntests: [{ hidden: true }, { name: b }]' }),
  );
  expect(visibleSpec(spec).scaling).toMatchObject({ test: { name: 'b' }, testIndex: 0 });
  expect(leftOutOf(spec).join()).not.toContain('speed-up');
});

test("values are judged without the reference's other strings or the hidden tests' words", async () => {
  const program = (print) => `#include <stdio.h>
int main(int count, char **words) {
  float sum = 0;
  for (int i = 1; i <= 3000; i++) sum += 1.0f / i;
  ${print}
}`;
  const lab = await publish({
    'lab.yaml': `reference: secret.c
match: values
threads: [1]
diagnose: false
tests: [{ name: open }, { hidden: true, args: [x] }]`,
    'secret.c': program(
      'printf("Task 7 of 9: %s %.7f\\n", count > 1 ? "secret" : "sum", count > 9 ? 31337 : sum);',
    ),
  });
  expectNoSecret(lab);
  fs.rmSync(path.dirname(lab.spec), { recursive: true });
  const reversed = program('printf("%.7f\\n", sum);').replace(
    'i = 1; i <= 3000; i++',
    'i = 3000; i > 0; i--',
  );
  // Only the reference's rounding errors allow the other order of the sum.
  expect((await judge(lab, { 'main.c': reversed })).verdict).toBe('pass');
  expect((await judge(lab, { 'main.c': program('puts("8.59");') })).verdict).toBe('wrong-output');
});

test('the printed literals label every number as all of them do', () => {
  const literals = {
    strings: 'secret: Enter n (1-100): \nrun = 10\nn = 1\n3 secret steps\n%d in 2 rows, secret',
    numbers: [31337, 64, 5],
  };
  const text = 'Enter n (1-100): 4\nrun = 1\nn = 10\nSum of 64: 3 steps\n12 in 2 rows\n';
  const kept = printedLiterals(literals, [{ writes: [text] }]);
  const labels = (given) => valuesOf(readLines(text), [], given).map(({ label }) => label);
  expect(labels(kept)).toEqual(labels(literals));
  expect(labels(kept).filter((label) => label === 'text')).toHaveLength(4);
  expect(kept.numbers).toEqual([64]);
  for (const piece of kept.strings.split('\n')) expect(text).toContain(piece);
});

test('an endless program times out with advice, or is stopped', async () => {
  const files = { 'main.c': 'int main(void) { for (volatile int i = 0;; i = 1); }' };
  const labWith = (time) =>
    publish({
      'lab.yaml': `limits: { time: ${time}, buildTime: 1ms }\nthreads: [1]\ntests: [{ stdout: x }]`,
    });
  const { verdict, checks } = await judge(await labWith('100ms'), files);
  expect([verdict, checks[1].advice]).toEqual(['timeout', expect.stringContaining('slow or busy')]);

  const stop = new AbortController();
  const onProgress = (text) =>
    text.startsWith('Running') && setTimeout(() => stop.abort('stop'), 200);
  await expect(
    judge(await labWith('1000s'), files, { signal: stop.signal, onProgress }),
  ).rejects.toBe('stop');
});
