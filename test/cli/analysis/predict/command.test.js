import { createRequire } from 'node:module';
import path from 'node:path';
import { expect, test } from 'vitest';
import { expectOneLineRefusal, folderWith, ompWasm, ROOT } from '../../../helpers/omp-wasm.js';
import { PROGRAMS, sourceOf } from './programs.js';

const api = createRequire(import.meta.url)(path.join(ROOT, 'dist', 'index.cjs'));

async function predict(source, { cores = '4', name = 'a.c', args = [], ...options } = {}) {
  const command = ['predict', name, '--cores', cores, '--json', '-', ...args];
  const { stdout, stderr, exitCode } = await ompWasm(command, {
    cwd: folderWith({ [name]: source }),
    ...options,
  });
  return { ...JSON.parse(stdout), json: stdout, text: stderr, exitCode };
}
const lineOf = (source) => source.split('\n').findIndex((line) => line.endsWith('// here')) + 1;

test('the default curve, and a schedule whose promise holds', async () => {
  const cwd = folderWith({ 'a.c': sourceOf(PROGRAMS['triangle, static']) });
  const { predictions, limits } = await api.predict({ sources: ['a.c'], cwd });
  expect(predictions.map(({ cores }) => cores)).toEqual([1, 2, 4, 8, 16, 32, 64]);
  const { schedule, speedup } = limits[0].betterSchedule;
  const fixed = sourceOf(PROGRAMS['triangle, static']).replace('schedule(static)', schedule);
  const [after] = (await predict(fixed, { cores: '64' })).predictions;
  expect(after.speedup).toBeGreaterThan(1.7 * predictions.at(-1).speedup);
  expect(speedup / after.speedup).toBeCloseTo(1, 1);
});

test('runs that compete for the cores give the same JSON', async () => {
  const source = `#include <bits/stdc++.h>
    #include <omp.h>
    int main() {
      int n; std::cin >> n;
      std::srand(std::time(nullptr));
      std::map<int, std::string> seen;
      #pragma omp parallel for schedule(dynamic)
      for (int i = 0; i < n; i++) {
        std::vector<int> v(std::rand() % 3000);
        std::generate(v.begin(), v.end(), std::mt19937(std::random_device()()));
        std::sort(v.begin(), v.end());
        #pragma omp critical
        seen[i] = std::to_string(omp_get_wtime());
      }
    }`;
  const run = () => predict(source, { name: 'a.cpp', cores: '3,8', input: '500' });
  const [first, ...others] = await Promise.all([run(), run(), run()]);
  expect(first.predictions[1].speedup).toBeGreaterThan(6);
  expect(others.map(({ json }) => json)).toEqual([first.json, first.json]);
});

test.each([
  [
    'a region in an inner loop',
    'overhead',
    /starts 200,000 times/,
    {
      body: `for (int i = 0; i < 200000; i++) {
      #pragma omp parallel for // here
      for (int j = 0; j < 16; j++) sink = j; }`,
    },
  ],
  [
    'tasks with no cut-off',
    'overhead',
    /tasks are made here/,
    {
      top: `int fib(int n) { if (n < 2) return n; int a, b;
      #pragma omp task shared(a) // here
      a = fib(n - 1);
      b = fib(n - 2);
      #pragma omp taskwait
      return a + b; }`,
      body: '#pragma omp parallel\n#pragma omp single\nsink = fib(28);',
    },
  ],
  [
    'an atomic update in every iteration',
    'lock',
    /atomic update, 500,000 times/,
    {
      body: `long sum = 0;
      #pragma omp parallel for
      for (int i = 0; i < 500000; i++)
      #pragma omp atomic
        sum += sink; // here
      sink = sum;`,
    },
  ],
  [
    'chunks of one short iteration',
    'overhead',
    /500,000 chunks/,
    {
      body: '#pragma omp parallel for schedule(dynamic) // here\nfor (int i = 0; i < 500000; i++) sink = i;',
    },
  ],
  [
    'rand in a parallel loop',
    'lock',
    /rand_r/,
    {
      top: 'int rand(void);',
      body: '#pragma omp parallel for\nfor (int i = 0; i < 300000; i++)\nsink = rand(); // here',
    },
  ],
])('%s is predicted to slow the program down', async (_name, kind, message, program) => {
  const source = sourceOf(program);
  const { predictions, limits, text } = await predict(source);
  expect(predictions[0].speedup, text).toBeLessThan(0.6);
  expect(limits[0], text).toMatchObject({ kind, line: lineOf(source) });
  expect(text).toMatch(message);
});

test("the libraries' work counts, and so does sleep", async () => {
  const sorting = `#include <stdlib.h>
    #include <string.h>
    static char words[2][100000][4];
    static void sort(int which) { qsort(words[which], 100000, 4, (int (*)(const void *, const void *))strcmp); }
    int main(void) {
      sort(0); // here
      #pragma omp parallel
      #pragma omp single
      sort(1);
    }`;
  const { limits } = await predict(sorting);
  expect(limits.map(({ share }) => share)).toEqual([
    expect.closeTo(0.375, 1),
    expect.closeTo(0.375, 1),
  ]);
  const sleeping =
    '#include <unistd.h>\nint main(void) {\n#pragma omp parallel for\nfor (int i = 0; i < 6; i++) sleep(100); }';
  expect(await predict(sleeping)).toMatchObject({
    sequentialWork: 600,
    predictions: [{ speedup: 3 }],
  });
});

test('false sharing is named by line, and padding ends it', async () => {
  const source = (padding) => `#include <omp.h>
    double sums[64][${padding}];
    int main(void) {
      #pragma omp parallel
      for (int id = omp_get_thread_num(), i = id; i < 400000; i += omp_get_num_threads())
        sums[id][0] += 1.0 / (i + 1); // here
    }`;
  expect((await predict(source(1))).memory).toMatchObject([
    { kind: 'false-sharing', line: lineOf(source(1)) },
  ]);
  expect((await predict(source(8))).memory).toEqual([]);
});

test('bandwidth is named for arrays that do not fit in a cache', async () => {
  const source = (length) => `double a[${length}], b[${length}];
    int main(void) {
      for (int round = 0; round < 8000000 / ${length}; round++)
      #pragma omp parallel for // here
        for (int i = 0; i < ${length}; i++) a[i] += 2 * b[i];
    }`;
  expect((await predict(source(4e6))).memory).toMatchObject([
    { kind: 'bandwidth', line: lineOf(source(1)) },
  ]);
  expect((await predict(source(4e4))).memory).toEqual([]);
});

test('a wait in a loop ends, and is a doubt', async () => {
  const source = sourceOf({
    body: `int flag = 0;
      #pragma omp parallel num_threads(2)
      if (omp_get_thread_num() == omp_get_num_threads() - 1) { work(50); flag = 1; }
      else while (!flag) {
      #pragma omp flush // here
      }`,
  });
  expect((await predict(source)).doubts).toContainEqual(
    expect.stringContaining(`waits in a loop at a.c:${lineOf(source)}`),
  );
});

test.each([
  [
    'a crash',
    /with 4 cores, thread 3 crashed: integer division by zero\n.*a\.c:3/,
    '#pragma omp parallel\nsink = 9 / (3 - omp_get_thread_num());',
  ],
  [
    'a deadlock',
    /with 4 cores, .*deadlock/,
    'omp_lock_t l; omp_init_lock(&l);\n#pragma omp parallel\nomp_set_lock(&l);',
  ],
  ['an endless loop', /with 1 core, it did not end within 3 s/, 'for (;;) sink++;'],
  [
    'an endless loop in the sequential build alone',
    /with its pragmas ignored, it did not end within 3 s/,
    'int n = 0;\n#pragma omp parallel num_threads(2) reduction(+ : n)\nn++; while (n < 2) sink++;',
  ],
  [
    'threads of its own',
    /threads of its own/,
    'pthread_t t; pthread_create(&t, 0, count, 0); pthread_join(t, 0);',
  ],
  ['MPI', /uses MPI/, 'MPI_Init(0, 0); MPI_Finalize();'],
])('%s gets an explanation and no figures', async (name, pattern, body) => {
  const source = `volatile double sink; void *count(void *p) { while (++sink < 1e5); return p; } int main(void) {\n${body} }`;
  const flags = ['omp.h', 'pthread.h', 'mpi.h'].flatMap((header) => ['-include', header]);
  const isEndless = name.startsWith('an endless loop');
  const args = [...flags, ...(isEndless ? ['--timeout', '3'] : [])];
  const { failure, isTimeout = false, predictions, exitCode } = await predict(source, { args });
  expect(failure).toMatch(pattern);
  expect({ isTimeout, predictions, exitCode }).toEqual({
    isTimeout: isEndless,
    predictions: [],
    exitCode: ['MPI', 'threads of its own'].includes(name) ? 2 : 1,
  });
});

test('wrong usage is refused', async () => {
  const cwd = folderWith({ 'a.c': 'int main(void) {}' });
  expectOneLineRefusal(await ompWasm(['predict', 'a.c', '--cores', '300'], { cwd }), /1 to 256/);
  expectOneLineRefusal(await ompWasm(['predict'], { cwd }), /name the source files/);
});
