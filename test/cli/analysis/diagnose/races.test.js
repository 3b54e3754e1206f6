import { expect, test } from 'vitest';
import { diagnoseSource } from '../../../helpers/diagnose.js';

const main = (body, top = '') => `${top}\nint a[1000], b[1000], x, y;\nint main() { ${body} }`;
const LOOP = 'for (int i = 0; i < 999; i++)';

const POINT = 'typedef struct { double x, y; } P;';

const RACY = {
  'an inner counter': [
    main(
      `int j; @parallel for; for (int i = 0; i < 9; i++) for (j = 0; j < 9; j++) a[9 * i + j] = 1;`,
    ),
    /`j`/,
  ],
  'a product': [main(`double p = 1; @parallel for; ${LOOP} p = p * 1.01; return p;`), /`p`/],
  'a minimum': [
    main(`int least = 9; @parallel for; ${LOOP} {\nif (-i < least)\nleast = -i; }`),
    /`least`/,
  ],
  'two iterations that one thread ran': [
    main(`@parallel for; ${LOOP} { a[i] = 1; if (i == 1) a[0] = 2; }`),
    /thread 0 ran both/,
  ],
  'a read of what the same thread wrote one iteration before': [
    main(`@parallel for; ${LOOP} { if (i == 0) x = 1;\n if (i == 1) a[i] = x; }`),
    /writes `x` and another reads it/,
  ],
  'a carried dependence': [
    main(`@parallel for; ${LOOP} a[i + 1] = a[i] + 1;`),
    /writes `a\[i \+ 1\]`.* reads `a\[i\]`/,
  ],
  'a structure that is assigned': [
    main(
      `@parallel for; ${LOOP} { P next = { i, i };\n last = next; } return last.x;`,
      `${POINT} P last;`,
    ),
    /writes `last`/,
  ],
  'a structure that is passed by value': [
    main(
      `@parallel for; for (int i = 0; i < 99; i++) { a[i] = first(points[i + 1]);\n points[i].x = i; }`,
      `${POINT} P points[100]; static double first(P point) { return point.x; }`,
    ),
    /writes `points\[i\].x`/,
  ],
  'a histogram': [main(`@parallel for; ${LOOP} a[i % 7]++;`), /`a\[i % 7\]`/],
  'nowait before other chunks': [
    main(
      `@parallel; { @for nowait; ${LOOP} a[i] = i; @for schedule(dynamic); ${LOOP} b[i] = a[i]; }`,
    ),
    /`a\[i\]`/,
  ],
  'master without a barrier': [
    main(`@parallel; { @master; x = 5;\n a[omp_get_thread_num()] = x; }`),
    /`x`/,
  ],
  sections: [main(`@parallel sections; { @section; a[3] = 1; @section; y = a[3]; }`), /`a\[3\]`/],
  'two names of critical': [
    main(
      `@parallel sections; { @section; { @critical(A); x++; } @section; { @critical(B); x++; } }`,
    ),
    /different ways/,
  ],
  'a lock that happened to order the two': [
    main(`@parallel num_threads(2); if (omp_get_thread_num() == 0) { x = 1; @critical; y++; }
          else { @critical; y++;\n x = 2; }`),
    /`x`/,
  ],
  'a read before the barrier': [
    main(`@parallel; { @atomic; x++;\n if (omp_get_thread_num() == 3) y = x; }`),
    /Only the access on line \d+ is protected/,
  ],
  'a flag without flush': [
    main(`@parallel sections; { @section; { while (!y); } @section; y = 1; }`),
    /`y`/,
  ],
  'data written after its flag': [
    main(`@parallel sections; { @section; { @flush; y = 1; @flush; x = 7; }
          @section; { while (!y) { @flush; } a[0] = x; } }`),
    /`x`/,
  ],
  'a missing taskwait': [
    main(`@parallel; @single; { int r = 0; @task shared(r); r = 1;\n y = r; }`),
    /task.* writes `r`/,
  ],
  'a grandchild': [
    main(`@parallel; @single; { @task; { @task; x = 1; } @taskwait; y = x; }`),
    /`x`/,
  ],
  'two tasks that only read their dependence': [
    main(`@parallel; @single; { @task depend(in: x); y = 1; @task depend(in: x); y = 2; }`),
    /`y`/,
  ],
  'overlapping memset': [
    main(`@parallel for; for (int i = 0; i < 9; i++) memset(a + 50 * i, 1, 204);`),
    /`a`/,
  ],
  'a shared seed': [
    main(`unsigned seed = 1; @parallel for; ${LOOP} a[i] = rand_r(&seed);`),
    /`seed`/,
  ],
  'a static in a called function': [
    main(
      `@parallel for; ${LOOP} a[i] = next();`,
      'int next() { static int count; return ++count; }',
    ),
    /`count`/,
  ],
  'a nested team': [
    main(
      `omp_set_max_active_levels(2); @parallel num_threads(2); { int own = 0; @parallel num_threads(2); own++; }`,
    ),
    /`own`/,
  ],
  'teams that add to one sum': [
    main(`@teams distribute; ${LOOP} x += i;`),
    /Team 0 writes `x` while team 1/,
  ],
  'a critical section in several teams': [
    main(`@target teams distribute parallel for map(tofrom: x); ${LOOP} { @critical; x++; }`),
    /only the threads of one team/,
  ],
  'iterations of different teams': [
    main(
      `@target teams distribute parallel for map(tofrom: a) num_threads(1); ${LOOP} a[i + 1] = a[i];`,
    ),
    /`a\[i \+ 1\]`/,
  ],
  pthreads: [
    main(
      'pthread_t t; pthread_create(&t, 0, work, 0);\n shared++; pthread_join(t, 0);',
      '#include <pthread.h>\nint shared; void *work(void *p) { shared++; return p; }',
    ),
    /pthread/,
  ],
  'push_back in C++': [
    main(
      `std::vector<int> all; all.reserve(999); @parallel for; ${LOOP} all.push_back(i);`,
      '#include <vector>',
    ),
    /`all`/,
    'lab.cpp',
  ],
};

const CORRECT = {
  'slots by thread number': main(
    `@parallel; { int id = omp_get_thread_num(); @for schedule(dynamic); ${LOOP} a[id] += i; }`,
  ),
  'slots by thread number in tasks': main(
    `@parallel; @single; ${LOOP} { @task; a[omp_get_thread_num()]++; }`,
  ),
  'two static loops joined by nowait': main(
    `@parallel; { @for schedule(static) nowait; ${LOOP} a[i] = i; @for schedule(static); ${LOOP} b[i] = a[i]; }`,
  ),
  'pairs within a chunk': main(`@parallel for schedule(dynamic, 2); ${LOOP} a[i / 2]++;`),
  'private workspaces': main(
    `@parallel; { int row[8], *heap = malloc(32); @for; ${LOOP} { row[i % 8] = heap[i % 8] = i; a[i] = row[i % 8]; } free(heap); }`,
  ),
  'rows set to zero': main(
    `static double m[64][64]; @parallel for; for (int i = 0; i < 64; i++) for (int j = 0; j < 64; j++) m[i][j] = 0;`,
  ),
  'reused stack and heap': main(
    `@parallel; @single; ${LOOP} { @task; { int local[4]; int *p = malloc(16); fill(local, i); fill(p, i); free(p); } }`,
    '__attribute__((noinline)) void fill(int *p, int n) { p[n % 4] = n; }',
  ),
  'an index taken under critical': main(
    `@parallel for; ${LOOP} { int at; @critical; at = x++;\n a[at] = i; }`,
  ),
  'the last thread sums up': main(
    `@parallel; { int last, id = omp_get_thread_num(); a[id] = 1; @critical; last = ++x == omp_get_num_threads();
     if (last) for (int i = 0; i < 4; i++) y += a[i]; }`,
  ),
  'a lock for each bin': main(
    `omp_lock_t locks[100]; for (int i = 0; i < 100; i++) omp_init_lock(locks + i);
     @parallel for; ${LOOP} { omp_set_lock(locks + i % 100); a[i % 100]++; omp_unset_lock(locks + i % 100); }`,
  ),
  'a lock held across a barrier': main(
    `omp_lock_t l; omp_init_lock(&l); @parallel num_threads(2); { int id = omp_get_thread_num(); if (!id) omp_set_lock(&l);
     @barrier; if (!id) { x = 1; omp_unset_lock(&l); } else { omp_set_lock(&l); omp_unset_lock(&l); x = 2; } }`,
  ),
  'a flag with atomic and flush':
    main(`@parallel sections; { @section; { x = 7; @flush; @atomic write; y = 1; }
    @section; { for (int seen = 0; !seen; ) { @atomic read; seen = y; } @flush; a[0] = x + y; } }`),
  'teams with variables of their own': main(
    `@teams reduction(+: x); { int own[4] = {0}, sum = 0; @parallel num_threads(4) reduction(+: sum); sum += ++own[omp_get_thread_num()];\n x += sum + own[1]; }
     @target teams distribute parallel for map(tofrom: a); ${LOOP} a[i] += i;\n y = x + a[998];`,
  ),
  'a critical section for the sum of one team': main(
    `@teams num_teams(3) reduction(+: x); { int sum = 0; @parallel num_threads(4); { @critical; sum++; } x += sum; }`,
  ),
  'structures that each iteration or task copies for itself': main(
    `P p = { 1, 2 }, q; @parallel for firstprivate(p) lastprivate(q); for (int i = 0; i < 99; i++) { q = points[i]; points[i] = p; }
     @parallel; @single; for (int i = 0; i < 99; i++) { P own = points[i]; @task firstprivate(own) shared(p); points[i] = own.x ? p : own; }`,
    `${POINT} P points[100];`,
  ),
  'a team inside critical': main(
    `omp_set_max_active_levels(2); @parallel; { @critical; { @parallel num_threads(2); @single; x++; } }`,
  ),
  'output, strings and a static in C++': main(
    `@parallel for; for (int i = 0; i < 20; i++) { static std::string prefix = "a long enough prefix for the heap";
       try { int big[9] = {i}; if (big[i % 9] >= 0) throw i; } catch (int) { }
       std::cout << prefix + std::to_string(i) << ' ' << 0.5 << "\\n"; }`,
    '#include <iostream>\n#include <string>',
  ),
  'threads and mutexes in C++': main(
    `std::mutex m; std::once_flag once; auto work = [&] { std::call_once(once, [] { y = 1; }); std::lock_guard<std::mutex> g(m); x += y; };
     std::thread p(work), q(work); p.join(); q.join(); return x - 2;`,
    '#include <mutex>\n#include <thread>',
  ),
};

test.each(Object.keys(RACY))('%s is a race', async (name) => {
  const [source, message, file] = RACY[name];
  const { report, exitCode, stderr } = await diagnoseSource(source, [], file);
  expect(exitCode, stderr).toBe(1);
  expect(report.findings.map(({ kind }) => kind)).toContain('data-race');
  expect(report.findings.map((finding) => finding.message).join('\n')).toMatch(message);
});

test.each(Object.keys(CORRECT))('%s is no race', async (name) => {
  const { report, stderr } = await diagnoseSource(
    CORRECT[name],
    [],
    name.endsWith('C++') ? 'lab.cpp' : 'lab.c',
  );
  expect(report, stderr).toMatchObject({ findings: [], complete: true });
  expect(report.error).toBeUndefined();
});
