import { expect, test } from 'vitest';
import { diagnoseSource } from '../../../helpers/diagnose.js';

const main = (body) => `int a[100], n, x; int main() { ${body} }`;
const EACH = '@parallel for; for (int i = 0; i < 100; i++)';
const PRINT = '\nprintf("x is %d\\n", x);';

const DEPENDENT = {
  'the last writer': [`${EACH} { @critical; x = i; } ${PRINT}`, /`x is 99`.*reverse.*`x is 24`/],
  'the last writer, whatever a comment says': [
    `@parallel; { @critical; x = omp_get_thread_num(); // no reduction here\n} ${PRINT}`,
    /`x is 3`.*`x is 0`/,
  ],
  'an update that only looks like a sum': [
    `x = 1; @parallel; { @critical; x += x * omp_get_thread_num() + 1; } ${PRINT}`,
    /`x is 65`.*`x is 34`/,
  ],
  'an update that does not commute': [
    `@parallel; { @critical; x = x * 2 + omp_get_thread_num(); } ${PRINT}`,
    /`x is 11`.*`x is 34`/,
  ],
  'an update that is split over two sections': [
    `${EACH} { int old; @critical; old = x; @critical; x = old + 1; } ${PRINT}`,
    /`x is 100`.*taking turns/,
  ],
  'an atomic write, seen only in the exit code': [
    `@parallel; { @atomic write; x = omp_get_thread_num(); } return x == 0;`,
    /ends with `code 0`.*`code 1`/,
  ],
};

test.each(Object.entries(DEPENDENT))('a result depends on %s', async (_, [body, message]) => {
  const { report, exitCode } = await diagnoseSource(main(body));
  expect(report.findings).toMatchObject([{ kind: 'order-dependence', variable: 'x' }]);
  expect(report.findings[0].message).toMatch(message);
  expect(exitCode).toBe(1);
});

test('rounding, times, addresses and what threads print are no such result', async () => {
  const { report } = await diagnoseSource(
    main(`float sum = 0; double longest = 0; void *last = 0;
      ${EACH} { double start = omp_get_wtime(); void *own = malloc(9);
        @critical; { sum = sum + 1.0f / (i + 1); if (i > x) x = i; last = own;
          printf("ticket %d\\n", n++); longest = omp_get_wtime() - start; } }
      printf("%.9f %d %d %f %p\\n", sum, x, n, longest, last);`),
  );
  expect(report).toMatchObject({ findings: [], warnings: [] });
});

test('the same results in another order get a warning', async () => {
  const { report } = await diagnoseSource(
    main(`${EACH} { @critical; a[n++] = i; } for (int i = 0; i < n; i++) printf("%d ", a[i]);`),
  );
  expect(report.findings).toEqual([]);
  expect(report.warnings).toEqual([expect.stringMatching(/order of the results depends.*`n`/)]);
});

test('a race that only another order reaches is found', async () => {
  const { report } = await diagnoseSource(
    main(`@parallel; { int place; @critical; place = n++;
      if (place != omp_get_thread_num()) x += place; }`),
  );
  expect(report.findings).toMatchObject([{ kind: 'data-race', variable: 'x' }]);
  expect(report.warnings).toEqual([expect.stringMatching(/only with the threads in reverse/)]);
});
