/**
 * Programs whose speed-up follows from arithmetic. `spin(n)` is n units of work, and `// here` marks
 * the line that the largest limit must name.
 */
const PRELUDE = `#include <omp.h>
#include <stdio.h>
static volatile double sink;
static double spin(long units) {
  double x = sink;
  for (long i = 0; i < units * UNIT; i++) x = x * 0.5 + 1;
  return x;
}
static void work(long units) { if (spin(units) < 0) puts(""); }
`;

export const sourceOf = ({ top = '', body, unit = 2000 }) =>
  `#define UNIT ${unit}\n${PRELUDE}${top}\nint main(void) {\n${body}\n}\n`;

const loop = (clauses, count, statement) =>
  `#pragma omp parallel for ${clauses} // here\nfor (int i = 0; i < ${count}; i++) ${statement}`;
/** The steps that it takes to run a grid of equal tasks, each after its left and upper neighbours. */
function wavefront(side, cores) {
  const done = Array(side).fill(0);
  let steps = 0;
  for (; done.at(-1) < side; steps++) {
    const ready = done.flatMap((count, row) => (count < (done[row - 1] ?? side) ? row : []));
    for (const row of ready.slice(0, cores)) done[row]++;
  }
  return steps;
}

export const PROGRAMS = {
  'even loop': { body: loop('', 1280, 'work(8);'), speedup: (p) => p },
  'serial share': {
    body: `work(1280); // here\n${loop('', 1280, 'work(9);').replace(' // here', '')}`,
    speedup: (p) => 1 / (0.1 + 0.9 / p),
    kind: 'serial',
  },
  'serial loop in another function': {
    top: `double table[400000];
      __attribute__((noinline)) void fill(void) {
        for (long i = 0; i < 4000000; i++) sink = table[i % 400000] = sink * 0.5 + 1; // here
      }`,
    body: `fill();\n#pragma omp parallel for\nfor (int i = 0; i < 64; i++) work(1);`,
    speedup: () => 1,
    kind: 'serial',
  },
  'single block': {
    body: `#pragma omp parallel
      {
      #pragma omp single // here
        work(2560);
      #pragma omp for
        for (int i = 0; i < 1280; i++) work(8);
      }`,
    speedup: (p) => 1 / (0.2 + 0.8 / p),
    kind: 'serial',
  },
  'master block': {
    body: `#pragma omp parallel
      {
      #pragma omp for
        for (int i = 0; i < 1280; i++) work(8);
      #pragma omp master
        work(2560); // here
      }`,
    speedup: (p) => 1 / (0.2 + 0.8 / p),
    kind: 'serial',
  },
  'triangle, static': {
    body: loop('schedule(static)', 1280, 'work(i);'),
    speedup: (p) => (p * p) / (2 * p - 1),
    kind: 'imbalance',
    unit: 40,
  },
  'triangle, cyclic': {
    body: loop('schedule(static, 1)', 1280, 'work(i);'),
    speedup: (p) => p / (1 + (p - 1) / 1279),
    unit: 40,
  },
  'triangle, dynamic': {
    body: loop('schedule(dynamic)', 1280, 'work(i);'),
    speedup: (p) => p / (1 + (p - 1) / 1279),
    unit: 40,
  },
  'falling triangle, guided': {
    body: loop('schedule(guided)', 1280, 'work(1280 - i);'),
    speedup: (p) => (p * p) / (2 * p - 1),
    kind: 'imbalance',
    unit: 40,
  },
  'locked share': {
    body: `#pragma omp parallel for
      for (int i = 0; i < 1280; i++) {
        work(9);
      #pragma omp critical // here
        work(1);
      }`,
    speedup: (p) => Math.min(p, 10),
    kind: 'lock',
  },
  'ordered share': {
    body: `#pragma omp parallel for ordered schedule(static, 1)
      for (int i = 0; i < 1280; i++) {
        work(7);
      #pragma omp ordered // here
        work(1);
      }`,
    speedup: (p) => Math.min(p, 8),
    kind: 'lock',
  },
  'task tree': {
    top: `void tree(int depth) {
        if (depth == 0) { work(1200); return; }
        for (int half = 0; half < 2; half++)
      #pragma omp task // here
          tree(depth - 1);
      #pragma omp taskwait
      }`,
    body: '#pragma omp parallel\n#pragma omp single\ntree(3);',
    speedup: (p) => Math.min(p, 8),
    kind: 'too-few-units',
  },
  'task tree with serial joins': {
    top: `void sort(int size) {
        if (size == 1) return;
        for (int half = 0; half < 2; half++)
      #pragma omp task
          sort(size / 2);
      #pragma omp taskwait
        work(size);
      }`,
    body: '#pragma omp parallel\n#pragma omp single\nsort(2048);',
    speedup: (p) => 11 / (2 - 2 / p + (11 - Math.log2(p)) / p),
  },
  'many small tasks in steps': {
    body: `#pragma omp parallel
      #pragma omp single
      for (int step = 0; step < 200; step++) {
        for (int i = 0; i < 8; i++)
      #pragma omp task // here
          work(40);
      #pragma omp taskwait
      }`,
    speedup: (p) => Math.min(p, 8),
    kind: 'too-few-units',
  },
  pipeline: {
    body: `char stage[6], item[100];
      #pragma omp parallel
      #pragma omp single
      for (int i = 0; i < 100; i++)
        for (int s = 0; s < 6; s++)
      #pragma omp task depend(inout: stage[s], item[i]) // here
          work(30);`,
    speedup: (p) => Math.min(p, 600 / 105),
    kind: 'too-few-units',
  },
  wavefront: {
    body: `char cell[25][25];
      #pragma omp parallel
      #pragma omp single
      for (int i = 1; i < 25; i++)
        for (int j = 1; j < 25; j++)
      #pragma omp task depend(in: cell[i - 1][j], cell[i][j - 1]) depend(out: cell[i][j]) // here
          work(60);`,
    speedup: (p) => (24 * 24) / wavefront(24, p),
    kind: 'too-few-units',
  },
  sections: {
    body: `#pragma omp parallel sections // here
      {
        work(3000);
      #pragma omp section
        work(2000);
      #pragma omp section
        work(1000);
      }`,
    speedup: () => 2,
    kind: 'too-few-units',
  },
  'nested regions': {
    body: `omp_set_max_active_levels(2);
      #pragma omp parallel for num_threads(3) // here
      for (int i = 0; i < 3; i++)
      #pragma omp parallel for num_threads(4)
        for (int j = 0; j < 4; j++) work(1000);`,
    speedup: (p) => Math.min(p, 12),
    kind: 'too-few-units',
  },
  'missing for': {
    body: '#pragma omp parallel // here\nfor (int i = 0; i < 100; i++) work(4);',
    speedup: () => 1,
    kind: 'repeated-work',
  },
  'missing for in a fixed team that prints its numbers': {
    body: `#pragma omp parallel num_threads(64) // here
      { for (int i = 0; i < 100; i++) work(4); printf("%d", omp_get_thread_num()); }`,
    speedup: (p) => p / 64,
    kind: 'repeated-work',
  },
  'divided by thread number': {
    body: `#pragma omp parallel
      for (int i = omp_get_thread_num(); i < 1280; i += omp_get_num_threads()) work(8);`,
    speedup: (p) => p,
  },
  'divided by thread number among a fixed team': {
    body: `#pragma omp parallel num_threads(8) // here
      for (int id = omp_get_thread_num(), i = id * 100; i < id * 100 + 100; i++) work(10);`,
    speedup: (p) => Math.min(p, 8),
    kind: 'too-few-units',
  },
  'too few iterations': {
    body: loop('', 10, 'work(1000);'),
    speedup: (p) => 10 / Math.ceil(10 / p),
    kind: 'too-few-units',
  },
};
