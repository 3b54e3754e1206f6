import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { usableCores } from '../../../../runtime-wasm/node/cores.ts';
import { compare, inMain, reasonsOf } from '../../../helpers/compare.js';
import { expectOneLineRefusal, folderWith, ompWasm, runSource } from '../../../helpers/omp-wasm.js';

describe.concurrent('with no configuration', () => {
  test.each([
    [
      'seeds from the clock, and timers beside results',
      `srand(time(0)); long sum = 0; int a[99]; for (int i = 0; i < 99; i++) a[i] = rand();
       struct timeval s, e; gettimeofday(&s, 0); clock_t c = clock(); double t = omp_get_wtime();
       @parallel for reduction(+:sum); for (int i = 0; i < 99; i++) sum += a[i] + 0 * (long)omp_get_wtime();
       @parallel; omp_get_wtime();
       t = omp_get_wtime() - t; gettimeofday(&e, 0);
       printf("Сумма %ld за %8.3f с\\n%d,%g,%ld,%ld,%f\\n", sum, t, omp_get_max_threads(), t / omp_get_max_threads(), clock() - c, (e.tv_sec - s.tv_sec) * 1000000 + e.tv_usec - s.tv_usec, omp_get_wtime());`,
      ['team size', 'timer'],
    ],
    [
      'greetings',
      '@parallel; { printf("Hello %d of %d\\n", ME + 1, omp_get_num_threads()); puts("bye"); } puts("end");',
      ['greeting', 'team size', 'thread number'],
    ],
    [
      'lines that only some threads print',
      '@parallel num_threads(5); if (ME == omp_get_num_threads() - 1) printf("last %d\\n", ME); else if (ME % 2) printf("odd %d\\n", ME);',
      ['greeting', 'thread number'],
    ],
    [
      'iterations in any order',
      '@parallel for schedule(static, 1); for (int i = 0; i < 50; i++) printf("%d: %d^2 = %d\\n", ME, i, i * i);',
      ['order', 'thread number'],
    ],
    [
      'many regions in a row',
      'for (int k = 0; k < 3000; k++) { @parallel for; for (int i = 0; i < 6; i++) printf("%d\\n", 10 * k + i + 10); }',
      ['order'],
    ],
    [
      'pieces of one line',
      'printf("all: "); @parallel for schedule(static, 2); for (int i = 0; i < 20; i++) printf("%d ", i); puts("");',
      ['order'],
    ],
    [
      "each thread's share",
      '@parallel; { int sum = 0, from = 99, to = 0; @for; for (int i = 1; i < 30; i++) sum += i, to = i, from = from < i ? from : i; printf("#%d has %d..%d: %d\\n", ME, from, to, sum); }',
      ['parts', 'thread number'],
    ],
    [
      'owners, listed afterwards',
      'int owner[6]; @parallel for; for (int i = 0; i < 6; i++) owner[i] = ME; for (int i = 0; i < 6; i++) printf("%d->%d ", i, owner[i]);',
      ['thread number'],
    ],
    [
      'a sweep up to the number of threads',
      'for (int t = 1, most = omp_get_max_threads(); t <= most; t++) { int sum = 0; @parallel for num_threads(t) reduction(+:sum); for (int i = 0; i < 9; i++) sum += i; printf("%d threads: %d\\n", t, sum); }',
      ['sweep'],
    ],
    [
      'rand() in a parallel loop',
      // The first iteration waits for the last, or luck could keep the draws in order.
      'static volatile int a[999]; @parallel for; for (int i = 0; i < 999; i++) { while (!i && omp_in_parallel() && !a[998]); a[i] = rand(); } printf("%d %d", a[500], a[998]);',
      ['rand'],
    ],
    [
      'a line about OpenMP itself',
      '\n#ifdef _OPENMP\nprintf("OpenMP %d is on\\n", _OPENMP);\n#else\nputs("no OpenMP");\n#endif\n',
      ['build'],
    ],
    ['the version, printed without a guard', 'printf("%d", _OPENMP);', []],
    [
      'omp_in_parallel',
      '@parallel master; printf("inside: %d %d\\n", omp_in_parallel(), omp_get_level());',
      ['setting'],
    ],
    [
      'a sum of doubles',
      'double sum = 0; @parallel for reduction(+:sum); for (int i = 1; i < 99999; i++) sum += 1.0 / i; printf("%.17g", sum);',
      ['rounding'],
    ],
    [
      'a sum of floats',
      'float sum = 0; @parallel for reduction(+:sum); for (int i = 1; i < 99999; i++) sum += 1.0f / i; printf("%f", sum);',
      ['rounding'],
    ],
  ])('%s match', async (_what, body, reasons) => {
    const { report, exitCode, stderr } = await compare(inMain(body));
    expect([report.verdict, exitCode], stderr).toEqual(['match', 0]);
    expect(reasonsOf(report)).toEqual(reasons);
    expect(report.doubts).toEqual([]);
  });

  test.each([
    [
      'a result beside a timer',
      'double t = omp_get_wtime(); printf("%d %f\\n", 41 + WRONG, omp_get_wtime() - t);',
      /^41 /,
      /^42 /,
    ],
    [
      'the last digit of a large integer',
      'printf("%lu", 18000000000000000000UL + WRONG);',
      /00$/,
      /01$/,
    ],
    [
      'a small change in a double',
      'printf("%.9f", 3.25 + WRONG * 1e-6);',
      /3.250000000/,
      /3.250001000/,
    ],
    [
      'data seeded from a running clock',
      'clock(); srand(clock()); printf("%d", rand() / 2 + WRONG);',
      /\d/,
      /\d/,
    ],
    [
      'a value inside a region',
      '@parallel for; for (int i = 0; i < 9; i++) printf("%d: %d is %d\\n", ME, i, i + (i == 7 && ME));',
      /7 is 7/,
      /7 is 8/,
    ],
    [
      'values that change places',
      '@parallel for; for (int i = 0; i < 4; i++) printf("%d is %d\\n", i + 10, 20 + (WRONG ? 3 - i : i));',
      /10 is 20/,
      /10 is 23/,
    ],
    [
      'a lost iteration',
      '@parallel for; for (int i = WRONG; i < 9; i++) printf("thread %d\\n", ME);',
      /thread 0/,
      /^$/,
    ],
    [
      'a loop that lacks its for',
      '@parallel; for (int i = 5; i < 9; i++) printf("item %d\\n", i);',
      /^$/,
      /item 5/,
    ],
    [
      'a value that grows with the thread',
      '@parallel; printf("thread %d has %d\\n", ME, 40 + ME);',
      /^$/,
      /has 41/,
    ],
    ['order outside a region', 'puts(WRONG ? "b" : "a"); puts(WRONG ? "a" : "b");', /a/, /b/],
    [
      'an error count of one',
      'int errors = 0; @parallel for reduction(+:errors); for (int i = 0; i < 9; i++) errors += i == 8 && ME; printf("errors %d", errors);',
      /0/,
      /1/,
    ],
    [
      'a lost iteration among draws from rand()',
      'long sum = 0; @parallel for reduction(+:sum); for (int i = 0; i < 999; i++) sum += rand() * (long)(ME < 2); printf("%ld", sum);',
      /\d/,
      /\d/,
    ],
    [
      'a verdict that mentions OpenMP',
      'puts(argc + WRONG == 1 ? "OpenMP result: right" : "OpenMP result: wrong");',
      /right/,
      /wrong/,
    ],
    ['the exit code', 'return WRONG;', /0/, /1/],
    ['a written file', 'fprintf(fopen("out.txt", "w"), "%d\\n", 5 + WRONG);', /5/, /6/],
  ])('%s is a mismatch', async (_what, body, expected, actual) => {
    const { report, exitCode, stderr } = await compare(inMain(body));
    expect([report.verdict, exitCode], stderr).toEqual(['mismatch', 1]);
    const { difference } = report.runs.find((run) => run.difference);
    expect(difference.expected[0] ?? '').toMatch(expected);
    expect(difference.actual[0] ?? '').toMatch(actual);
    expect(stderr).toMatch(/\| sequential +\| parallel/);
  });

  test('C++ streams, chrono and random_device', async () => {
    const { report, stderr } = await compare(
      `#include <bits/stdc++.h>
       #include <omp.h>
       using namespace std;
       int main() {
         mt19937 a(random_device{}()), b(chrono::system_clock::now().time_since_epoch().count());
         auto start = chrono::steady_clock::now();
         unsigned base = a() / 4 + b() / 4;
         #pragma omp parallel for schedule(dynamic)
         for (int i = 0; i < 200; i++) cout << "thread " << omp_get_thread_num() << " made " << base + i << endl;
         cout << chrono::duration_cast<chrono::milliseconds>(chrono::steady_clock::now() - start).count() / omp_get_max_threads() << " ms";
       }`,
      [],
      { name: 'lab.cpp' },
    );
    expect(report.verdict, stderr).toBe('match');
    expect(reasonsOf(report)).toEqual(['order', 'thread number', 'timer']);
  });
});

test('each run gets the same arguments and input, and its own copy of the files', async () => {
  const { report, cwd } = await compare(
    inMain(`int n, seen; FILE *file = fopen("data/count.txt", "r+"); fscanf(file, "%d", &seen); rewind(file); fprintf(file, "%d", seen + 1);
      if (scanf("%d", &n) != 1 || n != 12 || seen != 5 || atoi(argv[1]) != 7) abort(); fclose(fopen("new.txt", "w"));`),
    ['--', '7'],
    { input: '12', files: { 'data/count.txt': '5' } },
  );
  expect(report).toMatchObject({
    schemaVersion: 1,
    verdict: 'match',
    runs: [{ threads: 1 }, { threads: 3 }],
  });
  expect([
    fs.readFileSync(path.join(cwd, 'data', 'count.txt'), 'utf8'),
    fs.readdirSync(cwd).sort(),
  ]).toEqual(['5', ['data', 'lab.c']]);
});

test('--ignore, --tolerance and --exact override the rules', async () => {
  const source = inMain('printf("nonce %d\\n%.6f\\n", 5 + WRONG, 1 + WRONG * 1e-3);');
  const verdictOf = async (text, ...args) => (await compare(text, args)).report.verdict;
  expect(await verdictOf(source, '--ignore', '^nonce')).toBe('mismatch');
  expect(await verdictOf(source, '--ignore', '^nonce', '--tolerance', '0.01')).toBe('match');
  expect(await verdictOf(inMain('@parallel; puts("hi");'), '--exact')).toBe('mismatch');
});

test('a crash, a hang or a build error is an error, and says where', async () => {
  const crash = await compare(inMain('@parallel; if (ME == 2) abort();'));
  expect(crash.report).toMatchObject({
    verdict: 'error',
    runs: [{ verdict: 'match' }, { error: expect.stringContaining('thread 2 crashed') }],
  });
  const hang = await compare(inMain('for (;;);'), ['--timeout', '0.5']);
  expect(hang.report.error).toBe('the sequential run failed: it did not end within 0.5 s');
  const broken = await compare('int main(void) { oops }');
  expect(broken.report.error).toContain('lab.c:1:18: error');
  expect([crash, hang, broken].map(({ exitCode }) => exitCode)).toEqual([1, 1, 1]);
});

test('a sequential build ignores pragmas, and has the stub routines', async () => {
  const cwd = folderWith({
    'a.c': inMain(
      'omp_set_num_threads(5); @parallel; printf("%d %d %d", WRONG, omp_get_max_threads(), omp_get_num_procs());',
    ),
  });
  await ompWasm(['build', 'a.c', '--sequential'], { cwd });
  expect((await ompWasm(['run', '-t', '4'], { cwd })).stdout).toBe('0 1 1');
  expect(
    (await runSource(inMain('printf("%d", omp_get_max_threads());'), ['-t', '4'])).stdout,
  ).toBe('4');
});

test.each([
  [['--threads', '1,0'], /--threads needs whole numbers/],
  [['--ignore', '('], /--ignore needs a regular expression/],
  [['--tolerance', '-1'], /--tolerance needs/],
  [['--json', 'lab.c'], /name of a source file/],
])('compare %j is refused in one line', async (args, pattern) => {
  expectOneLineRefusal(
    await ompWasm(['compare', 'lab.c', ...args], { cwd: folderWith({ 'lab.c': '' }) }),
    pattern,
  );
});

test("a container's quota limits the cores", () => {
  expect(
    usableCores(
      folderWith({ 'cpu.max': 'max 100000', 'job/cpu.max': '50000 100000' }),
      '0::/job/step',
    ),
  ).toBe(0.5);
  expect(
    usableCores(
      folderWith({ 'cpu/cpu.cfs_quota_us': '25000\n', 'cpu/cpu.cfs_period_us': '100000\n' }),
      '',
    ),
  ).toBe(0.25);
  expect(usableCores(folderWith({ 'cpu.max': 'max 100000' }), '0::/')).toBeGreaterThanOrEqual(1);
});
