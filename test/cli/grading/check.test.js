import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { specJsonSchema } from '../../../cli/grading/spec/schema.ts';
import { usableCores } from '../../../runtime-wasm/node/cores.ts';
import { checkClass, parallelProgram } from '../../helpers/check.js';
import { expectOneLineRefusal, folderWith, ompWasm, ROOT } from '../../helpers/omp-wasm.js';

const lab = (name) => path.join(ROOT, 'samples', 'labs', name);
const RIGHT = parallelProgram('printf("%d\\n", sum);');
const SPEC = 'threads: [2]\ntests: [{ stdout: 36 }]\n';

describe('the sample labs', () => {
  test('dot-product earns its verdicts and points', async () => {
    const { byName, exitCode, stderr } = await checkClass(lab('dot-product'), ['--fresh']);
    expect(
      Object.values(byName).map(
        ({ name, verdict, score, maxScore }) => `${name} ${verdict} ${score}/${maxScore}`,
      ),
    ).toEqual([
      'correct pass 10/10',
      'debug-prints output-limit 0/10',
      'endless-input timeout 0/10',
      'huge-array memory-limit 0/10',
      'lucky-race data-race 0/10',
      'missing-semicolon build-error 0/10',
      'narrow-sum wrong-output 4/10',
      'no-array crash 0/10',
      'orphan-for not-parallel 0/10',
      'with-atomic missing-construct 0/10',
    ]);
    expect(stderr).toMatch(/\| 9999999979 \| 1410065387\n.*Compare the two columns/);
    expect(exitCode).toBe(1);
  });

  test('row-sums is judged by its reference', async () => {
    const { verdicts, byName } = await checkClass(lab('row-sums'), ['--fresh']);
    expect(verdicts).toEqual({
      correct: 'pass',
      'lost-total': 'wrong-output',
      'two-files': 'pass',
    });
    expect(byName['lost-total'].score).toBe(1);
  });

  test('pi is judged by its value, to the precision of its reference', async () => {
    const { verdicts, byName } = await checkClass(lab('pi'), ['--fresh']);
    expect(verdicts).toEqual({ 'float-sum': 'wrong-output', 'own-words': 'pass' });
    expect(byName['own-words'].review).toBeUndefined();
  });

  // Whether the other submission is fast enough depends on the machine, so it is not asserted.
  test('primes finds the serialised program too slow, given two cores', async () => {
    const { byName } = await checkClass(lab('primes'), ['--fresh']);
    const verdictsOf = (name) => byName[name].checks.map(({ verdict }) => verdict);
    expect(verdictsOf('all-critical')).toEqual([
      'pass',
      'pass',
      'pass',
      'pass',
      'pass',
      usableCores() < 2 ? 'skipped' : 'too-slow',
    ]);
    expect(verdictsOf('dynamic').slice(0, 4)).toEqual(['pass', 'pass', 'pass', 'pass']);
  });
});

test('folders, zips and lone files are submissions; with no spec each is compared with its sequential build', async () => {
  const bytes = (text) => new TextEncoder().encode(text);
  const { verdicts } = await checkClass({
    'class/Лаба 1.c': RIGHT,
    'class/folder/src/a.c': RIGHT,
    'class/zipped.zip': zipSync({
      'work/a.c': bytes(parallelProgram('puts(fgets((char[9]){0}, 9, fopen("in.txt", "r")));')),
      'work/in.txt': bytes('x'),
      '__MACOSX/._a.c': bytes('?'),
    }),
    'class/differs.c': parallelProgram('#ifdef _OPENMP\nsum++;\n#endif\nprintf("%d", sum);'),
    'class/fails.c': parallelProgram('return 1;'),
    'class/two/a.c': RIGHT,
    'class/two/b.c': RIGHT,
    'class/empty/notes.txt': '',
    'class/README.md': '',
    'class/wrapped/lab.zip': zipSync({ 'a.c': bytes(RIGHT) }),
    'class/packed.tar.gz': '',
  });
  expect(verdicts).toEqual({
    'Лаба 1': 'pass',
    folder: 'pass',
    zipped: 'pass',
    wrapped: 'pass',
    packed: 'build-error',
    differs: 'wrong-output',
    fails: 'wrong-output',
    two: 'build-error',
    empty: 'build-error',
  });
});

test('a folder that is one program is one submission, and the spec and reference are not submissions', async () => {
  const single = {
    'class/main.c': parallelProgram('show(sum);', 'void show(int);'),
    'class/x64/Debug/log.txt': '',
    'class/show.c': '#include <stdio.h>\nvoid show(int n) { printf("%d", n); }',
  };
  expect(await checkClass({ ...single, 'lab.yaml': SPEC })).toMatchObject({
    verdicts: { class: 'pass' },
    exitCode: 0,
  });
  const { verdicts } = await checkClass({
    'class/a.c': RIGHT,
    'class/key.c': RIGHT,
    'lab.yaml': 'threads: [2]\nreference: class/key.c',
  });
  expect(verdicts).toEqual({ a: 'pass' });
});

test('a test gives arguments, input, files and environment, and can ask for files and an exit code', async () => {
  const { byName } = await checkClass(
    {
      'lab.yaml': `threads: [2]
speedup: { min: 9, threads: 1024 }
limits: { threads: 1024 }
tests:
  - args: [1.50, 007]
    stdinFile: in.txt
    copy: [data/given.txt]
    files: { inline.txt: two }
    env: { MODE: three }
    stdout: "1.50 007 zero one two three"
    outputFiles: { out.txt: 36 }
    exitCode: 4
    points: 2.5`,
      'in.txt': Buffer.from('\ufeffzero', 'utf16le'),
      'data/given.txt': 'one',
      'class/a.c':
        parallelProgram(`char a[9], b[9], c[9]; scanf("%s", a); fscanf(fopen("data/given.txt", "r"), "%s", b); fscanf(fopen("inline.txt", "r"), "%s", c);
      printf("%s %s %s %s %s %s", argv[1], argv[2], a, b, c, getenv("MODE")); fprintf(fopen("out.txt", "w"), "%d", sum); return 4;`),
    },
    ['--as', 'class'],
  );
  expect(byName.a).toMatchObject({ verdict: 'pass', score: 2.5, maxScore: 2.5 });
  expect(byName.a.checks.at(-1)).toMatchObject({
    verdict: 'skipped',
    message: expect.stringContaining('needs 1024 cores'),
  });
});

test('require and forbid count only what was executed', async () => {
  const atomic = '\n#pragma omp atomic\nsum++;\n';
  const loop = (clause) =>
    `\n#pragma omp parallel for ${clause}\nfor (int i = 0; i < 2; i++) argv[i] = 0;\n`;
  const dynamic = loop('schedule(dynamic, 2)');
  const { verdicts, byName } = await checkClass({
    'lab.yaml':
      'threads: [2]\nrequire: [atomic, schedule(dynamic)]\nforbid: [lock]\ntests: [{ stdout: "" }]',
    'class/live.c': parallelProgram(atomic + dynamic, 'void unused(void) { omp_set_lock(0); }'),
    'class/macro.c': parallelProgram(
      `ATOMIC\nsum++;${dynamic}`,
      '#define ATOMIC _Pragma("omp atomic")',
    ),
    'class/comment.c': parallelProgram(`/*${atomic}*/${dynamic}`),
    'class/constant.c': parallelProgram(`if (0) {${atomic}}\nsum++;${dynamic}`),
    'class/untaken.c': parallelProgram(`if (argc > 5) {${atomic}}${dynamic}`),
    'class/static.c': parallelProgram(atomic + loop('schedule(static)')),
    'class/locks.c': parallelProgram(
      `omp_lock_t l; omp_init_lock(&l); omp_set_lock(&l);${atomic}${dynamic}`,
    ),
  });
  const failing = ['comment', 'constant', 'untaken', 'static', 'locks'].map((name) => [
    name,
    'missing-construct',
  ]);
  expect(verdicts).toEqual({ live: 'pass', macro: 'pass', ...Object.fromEntries(failing) });
  expect(byName.locks.checks.at(-2).message).toBe(
    'the task forbids lock, which was executed at locks.c:9',
  );
});

test("neither a timer nor a team's size is accepted as the answer", async () => {
  const { verdicts } = await checkClass({
    'lab.yaml': 'threads: [2]\nreference: key.c\ntests: [{}, { stdout: "1 0.50" }]',
    'key.c': 'int main(void) { puts("1 0.50"); }',
    'class/honest.c': parallelProgram('puts("1 0.5");'),
    'class/timer.c': parallelProgram(
      'double t = omp_get_wtime(); printf("1 %f", omp_get_wtime() - t);',
    ),
    'class/team.c': parallelProgram('printf("%d 0.50", omp_get_max_threads());'),
  });
  expect(verdicts).toEqual({ honest: 'pass', timer: 'wrong-output', team: 'wrong-output' });
});

test('a repeated batch judges only what changed', async () => {
  const unique = `// ${Math.random()}\n`;
  const cwd = folderWith({
    'lab.yaml': SPEC,
    'class/a.c': unique + RIGHT,
    'class/b.c': unique + RIGHT,
  });
  const judged = async () =>
    (await checkClass(cwd)).stderr.match(/(?<=^omp-wasm: \[.*\] ).*(?<!\(cached\))$/gm)?.sort();
  expect(await judged()).toEqual(['pass: a', 'pass: b']);
  expect(await judged()).toBeUndefined();
  fs.writeFileSync(path.join(cwd, 'class', 'b.c'), unique + parallelProgram(''));
  expect(await judged()).toEqual(['wrong-output: b']);
  fs.writeFileSync(path.join(cwd, 'lab.yaml'), SPEC.replace('36', '""'));
  expect(await judged()).toEqual(['pass: b', 'wrong-output: a']);
});

test('an interrupted batch keeps what it has finished', async () => {
  const unique = `// ${Math.random()}\n`;
  const cwd = folderWith({
    'lab.yaml': SPEC,
    'class/a.c': unique + RIGHT,
    'class/b.c': unique + parallelProgram('for (;;);'),
  });
  const batch = ompWasm(['check', 'class', '--spec', 'lab.yaml', '--jobs', '1'], { cwd });
  await once(batch.stderr, 'data');
  batch.kill('SIGINT');
  expect(await batch).toMatchObject({ exitCode: 130, stdout: '' });
  fs.writeFileSync(path.join(cwd, 'class', 'b.c'), unique + RIGHT);
  expect((await checkClass(cwd)).stderr).toMatch(/pass: a \(cached\)\n.*pass: b\n/);
});

test.each([
  ['name: x\nthread: [1]', /lab\.yaml:2: thread: there is no such key/],
  ['threads:\n  - 2\n  - 0', /lab\.yaml:3: threads\[1\]: expected a whole number from 1/],
  ['limits:\n  time: soon', /lab\.yaml:2: limits\.time: expected a time/],
  ['tests:\n  - name: a\n    stdot: x', /lab\.yaml:3: tests\[0\]\.stdot: there is no such key/],
  ['tests:\n  - files: { ../x: y }', /lab\.yaml:2: tests\[0\]\.files.*relative name/],
  ['\nrequire: [reducton]', /lab\.yaml:2: require\[0\]: "reducton" is not an OpenMP/],
  ['reference: gone.c', /lab\.yaml:1: reference: there is no gone\.c/],
  ['tests:\n  - stdinFile: gone', /lab\.yaml:2: tests\[0\]\.stdinFile: cannot read gone/],
  ['penalties: { data-race: 0.5 }', /lab\.yaml:1: penalties\.data-race: expected a percentage/],
  ['penalties: { data-race: 101% }', /lab\.yaml:1: penalties\.data-race: expected a percentage/],
  ['flags: [-lpng]', /lab\.yaml:1: flags: -lpng/],
  ['name: a\nname: b', /lab\.yaml:2: .*unique/],
  ['- a list', /lab\.yaml:1: the spec: expected object/],
])('the spec %j is refused by line and key', async (spec, pattern) => {
  expectOneLineRefusal(await checkClass({ 'lab.yaml': spec, 'class/a.c': RIGHT }), pattern);
});

test('init writes a spec that works, and overwrites nothing', async () => {
  const cwd = folderWith({
    'class/a.c': fs.readFileSync(path.join(lab('dot-product'), 'class', 'correct.c')),
  });
  await ompWasm(['init'], { cwd });
  expect((await checkClass(cwd)).verdicts).toEqual({ a: 'pass' });
  expectOneLineRefusal(await ompWasm(['init'], { cwd }), /lab\.yaml exists already/);
  for (const folder of [cwd, path.join(ROOT, 'docs')]) {
    expect(JSON.parse(fs.readFileSync(path.join(folder, 'lab.schema.json'), 'utf8'))).toEqual(
      specJsonSchema(),
    );
  }
});

test('more than ten jobs at once cause no warning from Node', async () => {
  const sources = Array.from({ length: 12 }, (_, index) => [
    `class/s${index}.c`,
    `broken ${index}`,
  ]);
  const { report, stderr } = await checkClass(Object.fromEntries(sources), ['--jobs', '12']);
  expect(report.submissions).toHaveLength(12);
  expect(stderr).not.toContain('(node:');
});
