import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { runSource } from '../helpers/omp-wasm.js';
import { expectSameAsGcc } from '../helpers/oracle.js';

const PROGRAMS = path.join(import.meta.dirname, 'large-teams');

/** Most of the programs end up with a worker for each thread, so their teams are only just large. */
const OPTIONS = { 'own-state': { teams: [300], repeats: 3 } };

test.each(fs.readdirSync(PROGRAMS))('%s behaves as under gcc', (file) => {
  const { name } = path.parse(file);
  return expectSameAsGcc(`large-teams/${name}`, path.join(PROGRAMS, file), {
    teams: [36],
    ...OPTIONS[name],
  });
});

test('a thousand threads that do not wait take little memory', async () => {
  const { stdout } = await runSource(
    `#include <stdio.h>
     #include <sys/resource.h>
     int main(void) {
       int count = 0;
       #pragma omp parallel reduction(+ : count)
       count++;
       struct rusage usage;
       getrusage(RUSAGE_SELF, &usage);
       printf("%d %ld", count, usage.ru_maxrss / 1024);
     }`,
    ['-t', '1000'],
    { env: { OMP_WASM_MAX_THREADS: '1000' } },
  );
  const [count, megabytes] = stdout.split(' ').map(Number);
  expect(count).toBe(1000);
  expect(megabytes).toBeLessThan(2000);
});

test('a deadlock names the threads that have no worker', async () => {
  const { exitCode, stderr } = await runSource(
    `#include <omp.h>
     int main(void) {
       omp_lock_t lock;
       omp_init_lock(&lock);
       #pragma omp parallel
       if (omp_get_thread_num() == 50) omp_set_lock(&lock);
       #pragma omp parallel
       if (omp_get_thread_num() == 99) omp_set_lock(&lock);
     }`,
    ['-t', '100'],
  );
  expect(stderr).toMatch(/thread 99 is waiting for a lock that thread 50 holds/);
  expect(exitCode).toBe(134);
});

test('a crash names the thread that a shared worker has become', async () => {
  const { stderr } = await runSource(
    `#include <omp.h>
     int deep(int n) { volatile char frame[4096]; frame[0] = n; return deep(n + 1) + frame[0]; }
     int main(void) {
       #pragma omp parallel
       if (omp_get_thread_num() == 70) deep(0);
     }`,
    ['-t', '100'],
  );
  expect(stderr).toMatch(/stack overflow[^]*thread 70|thread 70[^]*stack overflow/);
});
