/** Each excuse, with a faulty program that it must not excuse. */
import { describe, expect, test } from 'vitest';
import { compare, inMain, reasonsOf } from '../../../helpers/compare.js';

const onThree = (body, options) => compare(inMain(body), [], { threads: '3', ...options });

const SWEEP = (work, result) =>
  `puts("threads time result"); for (int t = 1, most = omp_get_max_threads(); t <= most; t++) {
     int x = 0; double start = omp_get_wtime(); ${work}
     printf("== %d ==\\n\\n%f %d\\n", t, omp_get_wtime() - start, x); ${result ?? ''} } puts("done");`;
const QUARTERS = (loop, total = 'part[t]') =>
  `long part[4] = {0}, total = 0; static int a[400]; for (int i = 0; i < 400; i++) a[i] = 1;
   @parallel num_threads(4); { int me = ME; ${loop} printf("thread %d has %ld\\n", me, part[me]); }
   for (int t = 0; t < 4; t++) total += ${total}; printf("%ld\\n", total);`;

describe.concurrent('a right program matches, with no doubt', () => {
  test.each([
    [
      'addresses on the stack and the heap',
      '@parallel for; for (int i = 0; i < 4; i++) { int x = i; printf("%d at %p, %lu and %p\\n", x, &x, (unsigned long)&x, malloc(900)); }',
      ['address', 'order'],
    ],
    [
      'addresses of global and threadprivate variables',
      'static int all, own; @threadprivate(own); @parallel; printf("%p %p\\n", &all, &own);',
      expect.arrayContaining(['address', 'greeting']),
    ],
    [
      'speed-ups over the run on one thread',
      'double first; for (int t = 1, n; t < 4; t++) { double s = omp_get_wtime(); @parallel master num_threads(t); n = omp_get_num_threads(); s = omp_get_wtime() - s; if (n == 1) first = s; printf("%d: %f\\n", n, first / s); }',
      ['team size', 'timer'],
    ],
    [
      'a size of the team that only thread 0 stores, and the cores of threads',
      'int n = -5; @parallel; { if (ME == 0) n = omp_get_num_threads(); printf("core %d\\n", sched_getcpu()); } printf("%d threads", n);',
      expect.arrayContaining(['team size']),
    ],
    [
      'lines printed while a lock is polled',
      'omp_lock_t lock; omp_init_lock(&lock); omp_set_lock(&lock); volatile int tried = omp_get_max_threads() < 3 || omp_get_thread_limit() < 99; @parallel; { if (omp_get_num_threads() != 3 || ME == 0) { while (!tried && omp_get_num_threads() == 3); omp_unset_lock(&lock); } while (!omp_test_lock(&lock)) printf("%d waits\\n", ME), usleep(999), tried = 1; printf("%d has it\\n", ME); omp_unset_lock(&lock); }',
      expect.arrayContaining(['setting']),
    ],
    [
      'running sums with no other number',
      'float sum = 0; @parallel for reduction(+:sum) schedule(static, 2); for (int i = 1; i < 12; i++) printf("%f\\n", sum += i * i); printf("total %f", sum);',
      ['running total'],
    ],
    [
      'running sums and products',
      'int sum = 0; long product = 1; @parallel for reduction(+:sum) reduction(*:product) schedule(static, 2); for (int i = 1; i < 12; i++) printf("%d: %d %ld\\n", i, sum += i, product *= i); printf("%d %ld", sum, product);',
      ['running total'],
    ],
    [
      "the runtime's settings",
      'omp_set_nested(1); omp_set_dynamic(1); printf("limit %d, dynamic %d\\n", omp_get_thread_limit(), omp_get_dynamic()); puts(omp_get_nested() ? "nested" : "flat"); omp_set_dynamic(0); @parallel master; puts(omp_in_parallel() ? "inside" : "outside");',
      ['setting'],
    ],
    [
      'a sweep with headers',
      SWEEP('@parallel for num_threads(t) reduction(+:x); for (int i = 0; i < 9; i++) x += i;'),
      ['sweep', 'timer'],
    ],
    [
      'a sweep along a line',
      'printf("n"); for (int t = 1; t <= omp_get_max_threads(); t++) printf(" | %d", t); printf("\\n50"); for (int t = 1; t <= omp_get_max_threads(); t++) { double s = omp_get_wtime(); @parallel num_threads(t); {} printf(" | %f", omp_get_wtime() - s); }',
      ['sweep', 'timer'],
    ],
    [
      'parts and maxima that are listed by thread',
      'int part[8] = {0}, n, top = 0; @parallel reduction(max:top); { @for; for (int i = 0; i < 30; i++) part[ME] += i, top = i; printf("top of %d: %d\\n", ME, top); @single; n = omp_get_num_threads(); } for (int t = 0; t < n; t++) printf("part[%d] = %d\\n", t, part[t]); printf("top %d", top);',
      ['parts', 'thread number'],
    ],
    [
      'thread numbers and a line that only the OpenMP build has',
      'if (WRONG) puts("\\nOpenMP is here"); @parallel for; for (int i = 5; i < 11; i++) printf("%d by %d\\n", i, WRONG ? ME : 0); puts("end");',
      ['build', 'order', 'thread number'],
    ],
    [
      'words from tasks, after a prompt',
      'printf("story: "); @parallel; @single; { printf("by %d: a ", ME); @task; printf("race "); @task; printf("car "); @taskwait; puts("is fast"); }',
      expect.toSatisfy((reasons) => !reasons.includes('greeting')),
    ],
    [
      'rounding errors round zero',
      'double a = 0, b = 0; @parallel for reduction(+:a); for (int i = 1; i < 9999; i++) a += 1.0 / i; for (int i = 1; i < 9999; i++) b += 1.0 / i; printf("error %g", a - b);',
      ['rounding'],
    ],
  ])('%s', async (_what, body, reasons) => {
    const { report, stderr } = await onThree(body);
    expect([report.verdict, report.doubts, reasonsOf(report)], stderr).toEqual([
      'match',
      [],
      reasons,
    ]);
  });
});

describe.concurrent('a faulty program is a mismatch', () => {
  test.each([
    [
      'a count that equals the size of the team',
      'int found = 0; @parallel reduction(+:found); for (int i = 0; i < 99; i++) found += i == 42; printf("%d of %d threads", found, omp_get_max_threads());',
    ],
    [
      "a counter that equals the thread's number",
      'int count = 0; @parallel; { @for ordered schedule(static, 1); for (int i = 0; i < omp_get_num_threads(); i++) { @ordered; printf("count %d\\n", count++); } }',
    ],
    [
      'a small result that is added too often',
      'double force = 0; @parallel reduction(+:force); for (int i = 0; i < 999; i++) force += 3.3e-14; printf("%.4e", force);',
    ],
    [
      'a sum of floats that loses a ten-thousandth',
      'float sum = 0; @parallel for reduction(+:sum); for (int i = WRONG; i < 9999; i++) sum += 1 + i % 3; printf("%f", sum);',
    ],
    ['one unit in a short number', 'printf("%.2f", 3.14 + WRONG * 0.01);'],
    [
      'a checksum that looks like an address',
      'int x; printf("%p 0x%x", &x, 0x2000000 + WRONG * 0x11000);',
    ],
    [
      'prefix sums that start again in each thread',
      'int sum = 0; @parallel for firstprivate(sum); for (int i = 1; i < 9; i++) printf("%d: %d\\n", i, sum += i); printf("%d items", 8);',
    ],
    [
      'a running sum with a wrong step',
      'int sum = 0; @parallel for reduction(+:sum); for (int i = 1; i < 9; i++) printf("%d: %d\\n", i, (sum += i) + (i == 7 && ME)); printf("%d", sum);',
    ],
    [
      'a result on a line about the settings',
      '@parallel master; printf(omp_in_parallel() ? "inside %d\\n" : "outside %d\\n", 50 + WRONG);',
    ],
    [
      'a sweep that drops the remainder',
      SWEEP(
        '@parallel for num_threads(t) reduction(+:x); for (int p = 0; p < t; p++) x += 10 / t;',
      ),
    ],
    [
      'a result that changes with the team, beside a speed-up',
      'double first; for (int t = 1, n; t < 4; t++) { double s = omp_get_wtime(); int x = 0; @parallel num_threads(t) reduction(+:x); x += 5, n = t; s = omp_get_wtime() - s; if (x == 5) first = s; printf("%d: %d %f\\n", t, x, first / s); }',
    ],
    [
      'work that is skipped when a lock is taken',
      'omp_lock_t lock; omp_init_lock(&lock); int sum = 10; @parallel for; for (int i = 0; i < 9; i++) if (omp_test_lock(&lock)) { sum += 5; if (omp_get_num_threads() != 3) omp_unset_lock(&lock); } printf("%d", sum);',
    ],
    ...['puts(sum == 45 ? "PASS" : "FAIL");', 'printf("%d", sum == 45);'].map((check) => [
      `work that is skipped when a lock is taken, and shown by ${check}`,
      `omp_lock_t lock; omp_init_lock(&lock); int sum = 0; @parallel for; for (int i = 0; i < 9; i++) if (omp_test_lock(&lock)) { sum += 5; if (omp_get_num_threads() != 3) omp_unset_lock(&lock); } ${check}`,
    ]),
    [
      "an item that is taken by the thread's number, and grows as the probe's team does",
      'int a[] = {5, 7, 9, 11, 13, 15}; @parallel for; for (int i = 0; i < 6; i++) printf("item %d: %d\\n", i, a[ME]);',
    ],
    [
      "a result that is multiplied by the team's size",
      'int n, x = 0; @parallel; @single; n = omp_get_num_threads(); for (int t = 0; t < n; t++) x += 45; printf("sum %d", x);',
    ],
    [
      "a word that the team's size decides",
      'int n, x = 0; @parallel; @single; n = omp_get_num_threads(); for (int t = 0; t < n; t++) x += 100 / n; puts(x == 100 ? "PASS" : "FAIL");',
    ],
    [
      "a result with the thread's number added to it",
      '@parallel for; for (int i = 0; i < 6; i++) printf("square of %d: %d\\n", i, i * i + ME);',
    ],
    [
      'a running maximum that is never combined',
      'int top = 0; @parallel for firstprivate(top); for (int i = 1; i < 12; i++) printf("%d: %d\\n", i, top = fmax(top, i * 7 % 11)); printf("top %d", top);',
    ],
    [
      'a fixed team that repeats one loop, each thread in a row of its own',
      'long part[4][50] = {0}, total = 0; @parallel num_threads(4); for (int i = 0; i < 400; i++) part[ME][i % 50] += i; for (int i = 0; i < 200; i++) total += part[i / 50][i % 50]; printf("%ld", total);',
    ],
    [
      'a bare running sum with a wrong step',
      'int sum = 0; @parallel for reduction(+:sum) schedule(static, 2); for (int i = 1; i < 12; i++) printf("%d\\n", (sum += i * i) + (i == 9 && ME)); printf("total %d", sum);',
    ],
    ['a sweep that says that it failed', SWEEP('', 'if (t == 3) puts("wrong!");')],
    [
      'a list with the right sum in the wrong places',
      'for (int i = 0; i < 3; i++) printf("row %d: %d\\n", i, WRONG ? 9 - i : 7 + i);',
    ],
    [
      'a fixed team whose threads all repeat one loop',
      QUARTERS('for (int i = 0; i < 400; i++) part[me] += a[i];'),
    ],
    [
      'a fixed team that asks for its size, and drops the remainder',
      QUARTERS(
        'int n = 399 / omp_get_num_threads(); for (int i = me * n; i < me * n + n; i++) part[me] += a[i];',
      ),
    ],
    [
      'a fixed team whose sum is private',
      'long sum = 0; @parallel num_threads(4) firstprivate(sum); for (int i = 9 * ME; i < 9 * ME + 9; i++) sum += i; printf("%ld", sum);',
    ],
  ])('%s', async (_what, body) => {
    const { report, stderr } = await onThree(body);
    expect([report.verdict, report.doubts], stderr).toEqual(['mismatch', []]);
  });
});

test.concurrent.each([
  ['equal parts', QUARTERS('for (int i = me * 100; i < me * 100 + 100; i++) part[me] += a[i];')],
  ['an item each', QUARTERS('part[me] = me * me + 5;')],
])(
  'a fixed team with %s matches its threads in turn, and gets no speed-up',
  async (_what, body) => {
    const { report, stderr } = await onThree(body);
    expect(report, stderr).toMatchObject({
      verdict: 'match',
      runs: [{ speedup: null }],
      partialSequential: expect.stringContaining("only thread 0's part"),
      doubts: [expect.stringContaining('cover all of the work')],
    });
  },
);

test.concurrent('a number that no probe can test is excused with a doubt', async () => {
  const { report } = await onThree('@parallel; if (ME == 1) printf("I am %d\\n", ME);');
  expect([report.verdict, report.doubts]).toEqual([
    'match',
    [expect.stringMatching(/^In "I am 1", 1 was taken for the thread's number/)],
  ]);
});

test.concurrent.each([
  [
    "a result with the team's size added to it",
    'int n; @parallel; @single; n = omp_get_num_threads(); printf("sum %d", 99 + n);',
    /102 grows with .* should be 100\.$/,
  ],
  [
    'a missing step that rounding could also lose',
    'double s = 0; for (double x = 0; x < 1 - WRONG * 0.01; x += 0.1) s += x; printf("%f", s);',
    /4\.500000 was accepted for 5\.500000/,
  ],
  [
    'a fixed team whose parts overlap',
    QUARTERS('for (int i = 0; i < 400; i++) if (i >= me) part[me] += i;'),
    /cover all of the work, each piece once/,
  ],
])('%s is a doubt', async (_what, body, doubt) => {
  expect((await onThree(body)).report.doubts).toEqual([expect.stringMatching(doubt)]);
});

test.concurrent('a program that needs _OPENMP is compared with itself on one thread', async () => {
  const source = (clause) =>
    `#ifndef _OPENMP\n#error needs OpenMP\n#endif\n${inMain(`int sum = 0; @parallel ${clause} num_threads(3) reduction(+:sum); for (int i = 0; i < 9; i++) sum += i; printf("%d", sum);`)}`;
  const [right, wrong] = await Promise.all(['for', ''].map((each) => compare(source(each))));
  expect([right.report.verdict, wrong.report.verdict]).toEqual(['match', 'mismatch']);
  expect(right.report.doubts).toEqual([expect.stringContaining('does not build without OpenMP')]);
});

test.concurrent('a sequential build that waits for another thread is given up', async () => {
  const { report } = await onThree(
    'volatile int ready = 0; @parallel num_threads(2); if (ME) ready = 1; else while (!ready) usleep(999);',
  );
  expect(report).toMatchObject({
    verdict: 'error',
    error: expect.stringContaining('wait for one'),
  });
});

test.concurrent('a race that did not change the result is a doubt', async () => {
  const { report, exitCode } = await onThree(
    'int last = 0; @parallel for; for (int i = 0; i < 9; i++) last = i; printf("%d", last >= 0);',
    { diagnose: true },
  );
  expect([report.verdict, exitCode, report.doubts]).toEqual([
    'match',
    0,
    [expect.stringMatching(/data-race on `last`\) at lab\.c:\d+, so the match may be luck/)],
  ]);
});
