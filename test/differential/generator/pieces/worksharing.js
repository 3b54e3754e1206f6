/** Loops and sections under every directive, schedule and data clause. */
import * as clauses from '../clauses.js';
import { canonicalLoop, schedule, team } from '../loops.js';
import { number } from '../values.js';

const { arrayReduction, conditionalLastprivate, firstprivate, lastprivate, linear } = clauses;
const { privateCopy, reduction } = clauses;
const COMMON = [privateCopy, lastprivate, reduction, reduction];
const FOR_TEAMS = [...COMMON, firstprivate, arrayReduction];
const FOR_LOOPS = [...FOR_TEAMS, conditionalLastprivate, linear];

/** Each gives the lines before a loop, which end in its directive, and the clauses that it takes. */
const DIRECTIVES = [
  (random) => [
    random.pick(['parallel loop', 'parallel master taskloop simd']),
    [privateCopy, reduction],
  ],
  (random) => [`parallel for ${schedule(random)} ${team(random)}`, FOR_LOOPS],
  (random) => [`parallel for ${schedule(random)}`, FOR_LOOPS],
  (random) => [`parallel ${team(random)}\n#pragma omp for ${schedule(random)}`, FOR_LOOPS],
  (random) => [`parallel\n#pragma omp for ${schedule(random)} nowait`, FOR_TEAMS],
  (random) => [`parallel for simd ${schedule(random)}`, [...COMMON, firstprivate, linear]],
  (random) => [`simd ${random.pick(['', 'safelen(4)', 'simdlen(2)'])}`, [...COMMON, linear]],
  (random) => [
    `parallel\n#pragma omp single\n#pragma omp taskloop ${random.pick(['', 'grainsize(3)', 'num_tasks(4)'])}`,
    [...COMMON, firstprivate],
  ],
  (random) => [
    random.pick([
      'teams distribute parallel for num_teams(2)',
      'target teams distribute parallel for',
      'target parallel for',
    ]),
    [privateCopy, firstprivate, reduction],
  ],
];

/** Each construct runs twice, as state that is left from the first round can spoil the second. */
function twice(cells, { before, after }, construct) {
  return `
    static void @run(void) {
      for (int round = 0; round < opaque(2); round++) {
        word *out = (word *)calloc(${cells} + 1, sizeof(word));
        ${before}
        ${construct}
        ${after}
        show_bytes("out", out, (${cells} + 1) * sizeof(word));
        free(out);
      }
    }`;
}

export function sharedLoop(random) {
  const [directive, makers] = random.pick(DIRECTIVES)(random);
  const depth = random.pick([1, 1, 1, 2, 2, 3]);
  // No clause's result is specified after a loop of no iterations, but a reduction's is.
  const isEmpty = random.oneIn(12);
  const trips = Array.from({ length: depth }, () => random.int(1, [70, 9, 5][depth - 1]));
  if (isEmpty) trips[random.int(0, depth - 1)] = 0;
  const loops = trips.map((count, level) => canonicalLoop(random, 'ijl'[level], count, directive));
  const data = clauses.clausesFrom(random, isEmpty ? [reduction] : makers);
  const keepsCounter =
    !isEmpty && depth === 1 && /^parallel for (?!simd)/.test(directive) && random.oneIn(3);
  const index = loops.reduce(
    (outer, loop, level) => `(${outer}) * ${trips[level]} + ${loop.index}`,
    '0',
  );
  return twice(
    trips.reduce((product, count) => product * count),
    data,
    `${loops.map(({ setup }) => setup).join('\n')}
    ${keepsCounter ? `${loops[0].type} i;` : ''}
    #pragma omp ${directive} ${data.clause} ${depth > 1 ? `collapse(${depth})` : ''} ${keepsCounter ? 'lastprivate(i)' : ''}
    ${loops.map(({ head }) => head(!keepsCounter)).join('\n')} {
      int k = ${index};
      out[k] += k + 1;
      ${data.use}
    }
    ${keepsCounter ? 'show("i", i - i_from);' : ''}`,
  );
}

/** A collapsed nest in which the inner loop's bounds depend on the outer loop's variable. */
export function triangularLoop(random) {
  const size = random.int(1, 12);
  const data = clauses.clausesFrom(random, [privateCopy, firstprivate, reduction], 2);
  const [from, to] = random.pick([
    ['0', 'i'],
    ['i', 'size'],
    ['i + 1', 'size'],
    ['0', 'size - i'],
    ['i', '2 * i + 1'],
  ]);
  return twice(
    size * 32,
    data,
    `int size = ${number(random, size)};
    #pragma omp parallel for collapse(2) ${data.clause}
    for (int i = 0; i < size; i++)
      for (int j = ${from}; j ${random.pick(['<', '<='])} ${to}; j++) {
        int k = i * 32 + j;
        out[k] += k + 1;
        ${data.use}
      }`,
  );
}

export function sections(random) {
  const data = clauses.clausesFrom(random, [...FOR_TEAMS, conditionalLastprivate], 2);
  const parts = random.list(
    1,
    4,
    (k) => `#pragma omp section\n{\nint k = ${k};\nout[k]++;\n${data.use}\n}`,
  );
  const directive = random.pick([
    `parallel sections ${team(random)}`,
    'parallel\n#pragma omp sections',
  ]);
  return twice(
    parts.length,
    data,
    `#pragma omp ${directive} ${data.clause}\n{\n${parts.join('\n')}\n}`,
  );
}
