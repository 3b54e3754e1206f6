import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadSpec } from '../../../cli/grading/spec/load-spec.ts';
import { checkClass } from '../../helpers/check.js';
import { expectOneLineRefusal, folderWith, ompWasm } from '../../helpers/omp-wasm.js';

/** The statements start on line 12. */
const program = (statements) => `#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
static unsigned work(unsigned x) {
  for (int k = 0; k < 20000; k++) x = x * x + k + (x >> 7);
  return x;
}
unsigned results[240], unused[9600];
int main(int argc, char **argv) {
  int n = atoi(argv[1]);
  unsigned sum = 0;
${statements}
  for (int i = 0; i < n; i++) sum += results[i];
  printf("%u\\n", sum);
}
`;
const FOR = 'for (int i = 0; i < n; i++)';
const LOOP = `${FOR} results[i] = work(i);`;
const SHARED = `#pragma omp parallel for\n${LOOP}`;
const RIGHT = program(SHARED);
/** With no shared work at all, a program is `not-parallel`, and its scaling is not judged. */
const A_LITTLE = '#pragma omp parallel for\nfor (int i = 0; i < n / 5; i++) unused[i] = work(i);\n';
const USELESS =
  'for (int i = 0; i < 40 * n; i++) unused[i] = work(i);\nif (argc > 2) puts((char *)unused);';

const specWith = (scaling, more = '') => `threads: [2]
diagnose: false
limits: { threads: 2 }
scaling: ${scaling}
tests: [{ name: large, args: [240], points: 2 }]
${more}`;
const scalingOf = ({ checks }) => checks.find(({ name }) => name === 'scaling');

describe("a percentage of the reference's speed-up", () => {
  let result;
  beforeAll(async () => {
    result = await checkClass(
      {
        'lab.yaml': specWith('{ cores: 4, min: 80%, points: 3 }', 'reference: solution.c'),
        'solution.c': RIGHT,
        'class/right.c': RIGHT,
        'class/critical.c': program(
          `${A_LITTLE}#pragma omp parallel for\n${FOR}\n#pragma omp critical\nresults[i] = work(i);`,
        ),
        'class/idle.c': program(A_LITTLE + LOOP),
        'class/no-for.c': program(`${A_LITTLE}#pragma omp parallel\n${LOOP}`),
        'class/padded.c': program(`${LOOP}\n#pragma omp parallel for\n${USELESS}`),
        'class/slow-baseline.c': program(
          `${A_LITTLE}#pragma omp parallel\n#pragma omp single\n${LOOP}\n#ifndef _OPENMP\n${USELESS}\n#endif`,
        ),
        'class/two-only.c': program(`if (omp_get_max_threads() > 2) n /= 2;\n${SHARED}`),
        'class/wrong.c': program(`sum = 1;\n${SHARED}`),
        'class/broken.c': 'int main( {',
      },
      ['--shard', '1/1'],
    );
  }, 300_000);

  test('a right program earns the points, on more cores than limits.threads', () => {
    const { right } = result.byName;
    expect(right).toMatchObject({ verdict: 'pass', score: 5, maxScore: 5 });
    const { message, prediction } = scalingOf(right);
    expect(message).toMatch(/on 4 cores, and 3\.\d+ \(80% of the reference's [\d.]+\) is asked/);
    expect(prediction.speedup).toBeCloseTo(4, 0);
    expect(prediction.wanted).toBeCloseTo(0.8 * prediction.speedup, 1);
  });

  test.each([
    ['critical', 'a lock', '#pragma omp critical'],
    ['idle', 'serial code', 'for (int'],
    ['no-for', 'repeated work', '#pragma omp parallel'],
  ])('%s is too slow, because of %s', (name, limit, source) => {
    expect(result.byName[name]).toMatchObject({ verdict: 'too-slow', score: 2, maxScore: 5 });
    const { message, prediction, location, excerpts } = scalingOf(result.byName[name]);
    expect(prediction.speedup).toBeCloseTo(1, 0);
    expect(message.split('\n')[1]).toMatch(RegExp(`^${name}.c:${location.line}: .* to ${limit}`));
    expect(excerpts[0].lines[location.line - excerpts[0].firstLine]).toContain(source);
  });

  test('useless work earns nothing, in a region or in the sequential build alone', () => {
    const [padded, slow] = ['padded', 'slow-baseline'].map((name) =>
      scalingOf(result.byName[name]),
    );
    expect([padded.verdict, slow.verdict]).toEqual(['too-slow', 'too-slow']);
    expect(padded.prediction.speedup).toBeGreaterThan(padded.prediction.wanted);
    expect(padded.message).toMatch(/times the reference's work/);
    expect(slow.message).toMatch(/times the work of the parallel build on one core/);
  });

  test('a wrong result earns nothing, even if it shows only with as many threads as cores', () => {
    const unearned = { score: 0, maxScore: 3 };
    for (const name of ['wrong', 'broken'])
      expect(scalingOf(result.byName[name])).toMatchObject({ verdict: 'skipped', ...unearned });
    expect(scalingOf(result.byName['two-only'])).toMatchObject({
      verdict: 'wrong-output',
      threads: 4,
      ...unearned,
    });
  });

  test("a shard's report merges", async () => {
    const { cwd, stdout, report } = result;
    fs.writeFileSync(path.join(cwd, '1.json'), stdout);
    const merged = await ompWasm(['merge', '1.json', '--json', 'all.json'], { cwd });
    expect(merged.stdout).toMatch(/scaling: too-slow\n.*predicted speed-up.*\n +critical.c:16: /);
    const { submissions } = JSON.parse(fs.readFileSync(path.join(cwd, 'all.json'), 'utf8'));
    expect(submissions).toEqual(report.submissions);
  });
});

test('a number needs no reference, and without a prediction there are no points', async () => {
  const { byName } = await checkClass({
    'lab.yaml': specWith('{ cores: 3, min: 2.5 }').replace('threads: 2', 'threads: 8'),
    'class/right.c': RIGHT,
    'class/pthreads.c': `#include <pthread.h>
void *run(void *none) { for (volatile int i = 0; i < 1000000; i++); return none; }
${program(`pthread_t other;\npthread_create(&other, 0, run, 0);\npthread_join(other, 0);\n${SHARED}`)}`,
  });
  expect(scalingOf(byName.right)).toMatchObject({ verdict: 'pass', score: 1 });
  expect(scalingOf(byName.pthreads)).toMatchObject({
    verdict: 'skipped',
    score: 0,
    maxScore: 1,
    message: expect.stringMatching(/^not judged: .*pthreads/),
  });
});

test('a run that outlasts scaling.time is a timeout', async () => {
  const { byName } = await checkClass({
    'lab.yaml': specWith('{ cores: 2, min: 1.5, time: 0.001s }'),
    'class/right.c': RIGHT,
  });
  expect(byName.right).toMatchObject({ verdict: 'timeout', score: 2, maxScore: 3 });
  expect(scalingOf(byName.right).message).toMatch(/could not be predicted: .* did not end/);
});

describe('the spec', () => {
  const load = (text) => loadSpec(path.join(folderWith({ 'lab.yaml': text }), 'lab.yaml'));

  test('has defaults', async () => {
    const { scaling } = await load('scaling: { min: 8 }\ntests: [{ name: a }, { name: b }]');
    expect(scaling).toMatchObject({ cores: 16, points: 1, time: 200, test: { name: 'b' } });
  });

  test.each([
    ['{ min: 80% }', /:1: scaling.min: .* has no reference/],
    ['{ min: 0% }', /scaling.min: expected a number, or a percentage/],
    ['{ min: fast }', /scaling.min: expected a number, or a percentage/],
    ['{ cores: 4 }', /scaling.min: expected a number, or a percentage/],
    ['{ min: 2, cores: 1 }', /scaling.cores: expected a whole number from 2 to/],
    ['{ min: 2, test: huge }', /scaling.test: no test has this name/],
    ['{ min: 2 }\nranks: 2', /scaling: .* MPI/],
  ])('refuses %s', (scaling, problem) =>
    expect(load(`scaling: ${scaling}`)).rejects.toThrow(problem),
  );

  test.each([
    ['has no speed-up', program(LOOP), /80% of the reference's speed-up, but it has none/],
    [
      'has no prediction',
      `#include <mpi.h>\n${program('MPI_Init(0, 0);\nMPI_Finalize();')}`,
      /cannot be predicted: .* MPI/,
    ],
  ])('refuses a percentage of a reference that %s', async (_what, reference, problem) => {
    const result = await checkClass({
      'lab.yaml': specWith('{ cores: 2, min: 80% }', 'reference: solution.c'),
      'solution.c': reference,
      'class/right.c': RIGHT,
    });
    expectOneLineRefusal(result, problem);
  });
});
