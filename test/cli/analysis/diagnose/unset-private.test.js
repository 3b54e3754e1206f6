import { expect, test } from 'vitest';
import { diagnoseSource } from '../../../helpers/diagnose.js';

const LOOP = 'for (int i = 0; i < 99; i++)';

test('a private copy that is read before it is set is found, and no other', async () => {
  const { report } = await diagnoseSource(`int a[99];
    void set(int *p) { *p = 1; }
    int main() {
      int sum = 0, sometimes = 0, first = 0, last = 0, passed = 0, in_task = 0, never = 0;
      @parallel for private(sum); ${LOOP} a[i] = sum += i;
      @parallel private(sometimes); { if (omp_get_thread_num() != 2) sometimes = 1;\n a[omp_get_thread_num()] = sometimes; }
      @parallel for firstprivate(first) lastprivate(last, never); ${LOOP} a[i] = (last = i) + first++;
      @parallel for private(passed); ${LOOP} { set(&passed); a[i] = passed; }
      @parallel private(in_task); @single; @task; { in_task = 1; a[0] = in_task; }
      @parallel private(passed); { @parallel firstprivate(passed); passed = 1; }
    }`);
  expect(report.findings.map(({ kind, variable }) => `${kind} ${variable}`)).toEqual([
    'unset-private sum',
    'unset-private sometimes',
  ]);
  expect(report.findings[0].locations[1].source).toContain('private(sum)');
});
