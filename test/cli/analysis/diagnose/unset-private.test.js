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

test('so is an array, a structure or a copy in a task, until any part of it is set', async () => {
  const { report } = await diagnoseSource(
    `int a[99], n = 4;
    struct Counted { int count = 7; };
    int main() {
      int bins[4] = {0}, sized[n], filled[4], cleared[n], in_task = 0;
      struct { int x, y; } point = {0, 0};
      struct { int low : 4, high : 4; } bits;
      Counted one, several[2];
      @parallel for private(bins); ${LOOP} bins[i % 4]++;
      @parallel for private(sized); ${LOOP} a[i] = sized[i % 4];
      @parallel for private(point); ${LOOP} a[i] = point.y;
      @parallel; @single; @task private(in_task); a[0] = in_task;
      @parallel for private(filled, cleared, bits, one, several); ${LOOP} {
        filled[1] = bits.low = 1; memset(cleared, 0, sizeof cleared);
        a[i] = filled[1] + cleared[2] + one.count + several[1].count; }
      @parallel for firstprivate(bins) lastprivate(filled); ${LOOP} a[i] = bins[1];
      @parallel; @single; @task private(one, in_task); { in_task = one.count; a[0] = in_task; }
      @parallel; @single; @taskloop private(n); for (n = 0; n < 9; n++) a[n] = n;
    }`,
    [],
    'lab.cpp',
  );
  expect(report.findings.map(({ kind, variable }) => `${kind} ${variable}`)).toEqual(
    ['bins', 'sized', 'point', 'in_task'].map((name) => `unset-private ${name}`),
  );
});
