/** What a teacher gets for output that is right in another form, or nearly right. */
import { describe, expect, test } from 'vitest';
import { checkClass } from '../../helpers/check.js';

const WORDING = 'The values are right; only the wording differs.';

function area({
  type = 'double',
  from = 0,
  before = '',
  after = 'printf("area = %.7f\\n", area);',
}) {
  return `#include <omp.h>
#include <stdio.h>
#include <time.h>
int main(void) {
  double start = omp_get_wtime();
  time_t began = time(0);
  long steps;
  ${before}
  scanf("%ld", &steps);
  ${type} sum = 0;
#pragma omp parallel for reduction(+ : sum)
  for (long i = ${from}; i < steps; i++) sum += 1 / (1 + (i + 0.5) / steps);
  double area = sum / steps;
  ${after}
}`;
}

const AREA = 'printf("area = %.7f\\n", area);';
const TIME = 'omp_get_wtime() - start';
const lab = (keys, reference, students) => ({
  'lab.yaml': `threads: [3]\ndiagnose: false\nreference: reference.c\ntests: [{ stdin: "50000" }]\n${keys}`,
  'reference.c': area(reference),
  ...Object.fromEntries(
    Object.entries(students).map(([name, how]) => [`class/${name}.c`, area(how)]),
  ),
});

async function grades(files) {
  const { report, stderr } = await checkClass(files);
  expect(report.submissions.length, stderr).toBeGreaterThan(0);
  return Object.fromEntries(
    report.submissions.map(({ name, verdict, review = [] }) => [name, [verdict, ...review]]),
  );
}

describe.concurrent('with a reference', () => {
  test('timers on their own lines pass, and other differences are for review', async () => {
    const timers = `${AREA} printf("\\n%f s on %d threads\\n%g\\nseconds: %ld\\n", ${TIME}, omp_get_max_threads(), ${TIME}, time(0) - began);`;
    expect(
      await grades(
        lab(
          '',
          {},
          {
            // The spec's three threads are the number of cores too, on any machine.
            timers: { after: `area *= omp_get_num_procs() == 3; ${timers}` },
            hidden: { after: `${AREA} printf("%f s for %d\\n", ${TIME}, (int)(area * 100));` },
            disguised: { after: `printf("area = %.7f\\n", area + ${TIME});` },
            prompt: { before: 'printf("Steps (1-99999): ");' },
            short: { after: 'printf("area = %.3f\\n", area);' },
            floats: { type: 'float', from: 20 },
          },
        ),
      ),
    ).toEqual({
      timers: ['pass'],
      hidden: ['wrong-output', expect.stringContaining('among others')],
      disguised: ['wrong-output'],
      prompt: ['wrong-output', WORDING],
      short: ['wrong-output', expect.stringContaining('too few digits')],
      floats: ['wrong-output'],
    });
  });

  test("a reference's floats set the precision, and match: values frees the words", async () => {
    const parts = `\n#pragma omp parallel\nprintf("thread %d is ready\\n", omp_get_thread_num());`;
    expect(
      await grades(
        lab(
          'match: values',
          { type: 'float' },
          {
            reworded: {
              before: `printf("Шаги (1-99999): "); ${parts}`,
              after: `printf("%ld шагов: %.12f за %f с", steps, area, ${TIME});`,
            },
            skips: { from: 20 },
            candidates: { after: 'for (int k = -9; k < 9; k++) printf("%.7f ", area + k * 1e-3);' },
          },
        ),
      ),
    ).toEqual({
      reworded: ['pass'],
      skips: ['wrong-output'],
      candidates: ['wrong-output', expect.stringContaining('among others')],
    });
  });

  test('a reference for a fixed team gives its whole result', async () => {
    const program = (loop) =>
      `#include <omp.h>\n#include <stdio.h>\nint main(void) {\nlong sum = 0;\n#pragma omp parallel ${loop} sum += i;\nprintf("%ld\\n", sum);\n}`;
    const shared = (end) => program(`for reduction(+:sum)\nfor (int i = 0; i < ${end}; i++)`);
    const { whole, quarter } = await grades({
      'lab.yaml': 'threads: [2]\ndiagnose: false\nreference: reference.c\n',
      'reference.c': program(
        'num_threads(4) reduction(+:sum)\nfor (int i = 25 * omp_get_thread_num(), n = 0; n++ < 25; i++)',
      ),
      'class/whole.c': shared(100),
      'class/quarter.c': shared(25),
    });
    expect([whole[0], quarter[0]]).toEqual(['pass', 'wrong-output']);
  });
});
