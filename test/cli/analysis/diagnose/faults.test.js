import { expect, test } from 'vitest';
import { diagnoseSource } from '../../../helpers/diagnose.js';

const FILL = 'void fill(int *p, int n) { for (int i = 0; i < n; i++) p[i] = i; }';

const FAULTS = [
  [
    'out-of-bounds',
    /past the end of a heap block of 40 bytes/,
    `${FILL} int main() { fill(malloc(40), 11); }`,
  ],
  [
    'out-of-bounds',
    /past the end of an array of 40 bytes/,
    `${FILL} int main() { int a[10]; fill(a, 11); }`,
  ],
  [
    'out-of-bounds',
    /past the end of an array of 36 bytes/,
    `${FILL} int main(int n) { int a[n + 8]; fill(a, 10); }`,
  ],
  [
    'out-of-bounds',
    /past the end of an array of 40 bytes/,
    `${FILL} int a[10] = {1}; int main() { fill(a, 5000000); }`,
  ],
  ['out-of-bounds', /of 4000000 bytes/, `${FILL} int a[1000000]; int main() { fill(a, 1000001); }`],
  ['out-of-bounds', /before the start/, 'int main(int n) { int *p = calloc(9, 4); return p[-n]; }'],
  [
    'out-of-bounds',
    /index 4 in an array of 4/,
    'int m[4][4]; int main() { @parallel for; for (int i = 0; i < 1; i++) m[i][i + 4] = 1; }',
  ],
  [
    'out-of-bounds',
    /`name` is written/,
    'int main() { char name[4]; strcpy(name, "Taras"); puts(name); }',
  ],
  [
    'out-of-bounds',
    /`v\[3\]` is written/,
    '#include <vector>\nint main() { std::vector<int> v(3); v[3] = 1; }',
    'lab.cpp',
  ],
  [
    'use-after-free',
    /`p\[1\]` is read/,
    'int main() { int *p = calloc(9, 4); free(p); return p[1]; }',
  ],
  [
    'use-after-free',
    /is written/,
    'int main() { int *p = malloc(99999); int *q = realloc(p, 199999); p[9000] = 1; }',
  ],
  ['invalid-free', /twice/, 'int main() { int *p = calloc(9, 4); p[0] = 1; @parallel; free(p); }'],
  [
    'null-pointer',
    /`p\[2\]` is written.*firstprivate/,
    'int main() { int *p = malloc(64); @parallel private(p); p[2] = 1; }',
  ],
  ['null-pointer', /`p->b`/, 'struct { int a, b; } *p; int main() { return p->b; }'],
  [
    'signed-overflow',
    /479001600 \* 13 does not fit in an `int`/,
    'int main() { int f = 1; for (int i = 1; i < 15; i++) f *= i; printf("%d", f); }',
  ],
  [
    'signed-overflow',
    /\* 21 does not fit in a `long`/,
    'int main() { long f = 1; for (int i = 1; i < 22; i++) f *= i; printf("%ld", f); }',
  ],
  [
    'signed-overflow',
    /-9223372036854775807 - 2/,
    'int main(int n) { long x = -9223372036854775807; printf("%ld", x - 2 * n); }',
  ],
  [
    'signed-overflow',
    /\+/,
    'int main() { int s = 0; @parallel reduction(+: s); s = 1000000000; printf("%d", s); }',
  ],
  [
    'lock-misuse',
    /`l`, which is not initialised/,
    'omp_lock_t l; int main() { @parallel; { omp_set_lock(&l); omp_unset_lock(&l); } }',
  ],
  [
    'lock-misuse',
    /nobody holds/,
    'int main() { omp_nest_lock_t l; omp_init_nest_lock(&l); omp_unset_nest_lock(&l); }',
  ],
  [
    'deadlock',
    /holds itself/,
    'int main() { omp_lock_t l; omp_init_lock(&l); omp_set_lock(&l); omp_set_lock(&l); }',
  ],
  [
    'deadlock',
    /thread 1 is waiting at a barrier/,
    'int main() { @parallel; if (omp_get_thread_num() == 1) { @barrier; } }',
  ],
  ['crash', /division by zero/, 'int zero; int main(int n) { return (n + 6) / zero; }'],
];

test.each(FAULTS)('%s: %s', async (kind, message, source, file = 'lab.c') => {
  const { report, exitCode, stderr } = await diagnoseSource(source, [], file);
  expect(report?.findings, stderr).toMatchObject([
    { kind, message: expect.stringMatching(message) },
  ]);
  expect(report.findings[0].locations[0]).toMatchObject({ file, line: expect.any(Number) });
  expect(exitCode).toBe(1);
});

test('what is allowed near a limit is no fault', async () => {
  const { report, stderr } = await diagnoseSource(`#include <setjmp.h>
    jmp_buf back; struct list { int n, items[1]; };
    void leave(int n) { char buffer[99]; sprintf(buffer, "%d", n); longjmp(back, 1); }
    int main(int n) {
      int a[10], *end = &a[10]; unsigned wraps = -1; long wide = 3000000000L * (3 * n);
      for (int *p = a; p < end; p++) *p = wraps++ + wide;
      struct list *list = malloc(sizeof *list + 8); list->items[2] = a[9];
      for (int size = 1; size < 99; size++) { char line[size]; memset(line, 0, size); }
      if (!setjmp(back)) leave(n);
      @parallel for; for (int i = 2147483600; i < 2147483647; i++) a[0] > 0;
    }`);
  expect(report, stderr).toMatchObject({ findings: [], complete: true, warnings: [] });
});
