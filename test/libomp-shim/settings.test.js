import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { readSettings } from '../../libomp-shim/settings/environment.ts';
import { buildModule, folderWith, ompWasm, runSource } from '../helpers/omp-wasm.js';

const MONOTONIC = 1 << 31;

test.each([
  [{ OMP_NUM_THREADS: ' 4 , 2 ' }, { threads: [4, 2], maxActiveLevels: 255 }],
  [{ OMP_NUM_THREADS: '4,2', OMP_NESTED: 'False' }, { maxActiveLevels: 1 }],
  [{ OMP_NESTED: 'TRUE', OMP_MAX_ACTIVE_LEVELS: '3' }, { maxActiveLevels: 3 }],
  [{ OMP_PROC_BIND: 'Spread, close', OMP_PLACES: '{0:4}:2:4, !{1}' }, { maxActiveLevels: 255 }],
  [{ OMP_PLACES: 'cores(2)', OMP_DYNAMIC: ' true' }, { dynamic: true }],
  [{ OMP_SCHEDULE: 'GUIDED, 4' }, { schedule: { kind: 3, chunk: 4 } }],
  [{ OMP_SCHEDULE: 'monotonic : dynamic' }, { schedule: { kind: 2 | MONOTONIC, chunk: 1 } }],
  [{ OMP_SCHEDULE: 'static' }, { schedule: { kind: 1 | MONOTONIC, chunk: 0 } }],
  [{ OMP_STACKSIZE: '2000' }, { stackBytes: 2000 * 1024 }],
  [{ OMP_STACKSIZE: ' 10 M ' }, { stackBytes: 10 << 20 }],
  [{ OMP_STACKSIZE: '70000B' }, { stackBytes: 70000 }],
  [
    { OMP_WAIT_POLICY: 'Passive', OMP_TARGET_OFFLOAD: 'DISABLED' },
    { waitPolicy: 'passive', targetOffload: 'disabled' },
  ],
  [{ OMP_ALLOCATOR: 'omp_high_bw_mem_alloc' }, { allocator: { handle: 4 } }],
])('%j is understood', (environment, expected) => {
  expect(readSettings(environment, 2)).toMatchObject({ settings: expected, warnings: [] });
});

// prettier-ignore
const OTHER_VARIABLES = [
  'OMP_DYNAMIC', 'OMP_NESTED', 'OMP_CANCELLATION', 'OMP_DISPLAY_ENV', 'OMP_DISPLAY_AFFINITY',
  'OMP_PROC_BIND', 'OMP_PLACES', 'OMP_THREAD_LIMIT', 'OMP_MAX_ACTIVE_LEVELS',
  'OMP_MAX_TASK_PRIORITY', 'OMP_WAIT_POLICY', 'OMP_DEFAULT_DEVICE', 'OMP_TARGET_OFFLOAD',
  'OMP_NUM_TEAMS', 'OMP_TEAMS_THREAD_LIMIT', 'OMP_ALLOCATOR', 'OMP_TOOL', 'OMP_DEBUG',
];

test.each([
  ...['0', '-1', '2,', 'two', '', '3.5', '99999999999'].map((value) => ['OMP_NUM_THREADS', value]),
  ...['fast', 'static,', 'dynamic,-1', 'runtime', 'static 2'].map((value) => [
    'OMP_SCHEDULE',
    value,
  ]),
  ...['0', '12X', '4G'].map((value) => ['OMP_STACKSIZE', value]),
  ...OTHER_VARIABLES.map((name) => [name, 'maybe']),
])('%s=%j gets a warning that names it, and the default', (name, value) => {
  expect(readSettings({ [name]: value }, 2)).toEqual({
    settings: readSettings({}, 2).settings,
    warnings: [expect.stringContaining(`${name}="${value}" is ignored: expected `)],
  });
});

let module;
beforeAll(async () => {
  const source = `#include <omp.h>
    #include <stdio.h>
    int main(void) {
      int threads = 0;
      #pragma omp parallel reduction(+ : threads)
      #pragma omp parallel reduction(+ : threads)
      threads++;
      printf("%d threads, aligned %d", threads, (long)omp_alloc(1, omp_null_allocator) % 4096 == 0);
    }`;
  module = await buildModule(path.join(folderWith({ 'a.c': source }), 'a.c'));
});

test.each([
  [{ OMP_NUM_THREADS: '2,3' }, '6 threads, aligned 0'],
  [{ OMP_NUM_THREADS: '3', OMP_NESTED: 'true' }, '9 threads, aligned 0'],
  [
    { OMP_NUM_THREADS: '9', OMP_THREAD_LIMIT: '4', OMP_WAIT_POLICY: 'active' },
    '4 threads, aligned 0',
  ],
  [
    { OMP_NUM_THREADS: '1', OMP_ALLOCATOR: 'omp_default_mem_space:alignment=4096' },
    '1 threads, aligned 1',
  ],
])('%j takes effect', async (env, stdout) => {
  expect(await ompWasm(['run', module], { env })).toMatchObject({ stdout, stderr: '' });
});

test('warnings and OMP_DISPLAY_ENV go to standard error', async () => {
  const env = {
    OMP_DISPLAY_ENV: 'TRUE',
    OMP_SCHEDULE: 'guided, 4',
    OMP_DYNAMIC: 'yes',
    OMP_NUM_THREADS: '2',
  };
  const { stdout, stderr } = await ompWasm(['run', module], { env });
  expect(stdout).toBe('2 threads, aligned 0');
  expect(stderr).toMatch(
    /^omp-wasm: warning: OMP_DYNAMIC="yes" is ignored: expected true or false\n/,
  );
  expect(stderr).toMatch(
    /ENVIRONMENT BEGIN\n {2}_OPENMP = '201511'\n.* {2}OMP_SCHEDULE = 'GUIDED,4'\n.*ENVIRONMENT END\n$/s,
  );
});

test('the affinity format is shown, set, captured and cut to its buffer', async () => {
  const { stdout, stderr } = await runSource(
    `#include <omp.h>
     #include <stdio.h>
     int main(void) {
       char text[40];
       for (int i = 0; i < 3; i++) {
         #pragma omp parallel num_threads(2)
         text[omp_get_thread_num()] = 0;
       }
       omp_set_affinity_format("%0.3n|%.3N|%3L|%{ancestor_tnum}|%%|%q");
       printf("%zu %s\\n", omp_capture_affinity(text, sizeof text, 0), text);
       printf("%zu %s\\n", omp_get_affinity_format(text, 5), text);
     }`,
    [],
    { env: { OMP_DISPLAY_AFFINITY: 'true', OMP_AFFINITY_FORMAT: 'Thread %n of %N' } },
  );
  expect(stderr.split('\n').sort()).toEqual(['', 'Thread 0 of 2', 'Thread 1 of 2']);
  expect(stdout).toBe('26 000|  1|0  |-1|%|undefined\n37 %0.3\n');
});
