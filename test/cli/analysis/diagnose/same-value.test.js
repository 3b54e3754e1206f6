/** One program has all the cases, so that they share its builds. Its argument chooses one. */
import { expect, test } from 'vitest';
import { InstrumentedBuilds } from '../../../../cli/analysis/diagnose/builds.ts';
import { diagnoseRun } from '../../../../cli/analysis/diagnose/diagnose-run.ts';
import { localConfig } from '../../../../cli/harness/local-config.ts';
import { build } from '../../../../cli/toolchain/build.ts';
import { compileProgram } from '../../../../runtime-wasm/run.ts';
import { expand } from '../../../helpers/diagnose.js';
import { folderWith } from '../../../helpers/omp-wasm.js';

const FOR = '@parallel for; for (int i = 0; i < 99; i++)';

const SAME = {
  'a flag': `${FOR} put(&x, 1);`,
  "the team's size": '@parallel; put(&x, omp_get_num_threads());',
  'a sieve': `${FOR} for (int j = 2 * (i + 2); j < 999; j += i + 2) put(a + j, 1);`,
  'another value in each region': `for (int k = 0; k < 3; k++) { ${FOR} put(&x, k); y += x; }`,
  'a flag that is reset between barriers': `@parallel; for (int k = 0; k < 3; k++) {
    @single; x = 0; @for; for (int i = 0; i < 99; i++) put(&x, 1); a[ME] += x; @barrier; }`,
  tasks: '@parallel; @single; for (int i = 0; i < 9; i++) { @task; put(&x, 1); }',
};

const NEAR_MISSES = {
  'the index': `${FOR} put(&x, i);`,
  'one late value that differs': `${FOR} put(&x, i == 70 ? 2 : 1);`,
  'a first store that changes nothing': '@parallel num_threads(2); put(&x, ME);',
  'two values from each thread': '@parallel; { put(&x, 2); put(&x, 1); }',
  'a value that its own thread overwrites': '@parallel; { if (!ME) put(&x, 2); put(&x, 1); }',
  'an update that changes nothing': `${FOR} x += argc - 2;`,
  'an update behind a store': '@parallel; { put(&x, 0); add(&x, argc - 2); }',
  'a read by every thread': `${FOR} if (!x) put(&x, 1);`,
  'a read by one thread after its store': '@parallel; { put(&x, 1); if (ME == 3) y = get(&x); }',
  'a read after a loop with nowait':
    '@parallel; { @for nowait; for (int i = 0; i < 99; i++) put(&x, 1); if (ME == 3) y = get(&x); }',
  'a second race': `${FOR} { put(&x, 1); y += i; }`,
  'a second race of the same store': `${FOR} { put(&x, 1); put(&y, i); }`,
  'a crash after the race': `${FOR} put(&x, 1); abort();`,
};

const CASES = Object.entries({ ...SAME, ...NEAR_MISSES });
const cwd = folderWith({
  'lab.c': expand(`#define ME omp_get_thread_num()
    #define CALLED __attribute__((noinline))
    int a[999], x, y;
    CALLED void put(int *to, int value) { *to = value; }
    CALLED void add(int *to, int value) { *to += value; }
    CALLED int get(int *from) { return *from; }
    int main(int argc, char **argv) {
      ${CASES.map(([, body], index) => `if (atoi(argv[1]) == ${index}) { ${body}\n}`).join('\n')}
    }`),
});

let buildCount = 0;
const builds = new InstrumentedBuilds(async (instrumentation) => {
  buildCount++;
  return compileProgram((await build({ sources: ['lab.c'], cwd, instrumentation })).module, 'lab');
});

async function racesOf(name) {
  const args = [String(CASES.findIndex(([each]) => each === name))];
  const { findings } = await diagnoseRun(builds, localConfig({ cwd, args }, 60), 4);
  const races = findings.filter(({ kind }) => kind === 'data-race');
  expect(races).not.toEqual([]);
  return races;
}

test('a race of updates, the usual kind, costs no second build', async () => {
  await racesOf('an update that changes nothing');
  expect(buildCount).toBe(1);
});

test.each(Object.keys(SAME))('%s stores one value', async (name) => {
  expect(await racesOf(name)).toMatchObject([
    { sameValue: true, message: expect.stringContaining('Every write stores the same value') },
  ]);
});

test.each(Object.keys(NEAR_MISSES))('%s is not taken for one value', async (name) => {
  expect(JSON.stringify(await racesOf(name))).not.toMatch(/sameValue|same value/);
});
