import { expect, test } from 'vitest';
import { runSource } from '../helpers/omp-wasm.js';

// A leak of even 16 bytes for each would not fit.
test.each(['1', '8'])(
  '300,000 tasks or regions, and 40,000 loops, fit in 4 MB, on %s threads',
  async (threads) => {
    const result = await runSource(
      `#include <stdio.h>
     int main(void) {
       static char cells[300000];
       long count = 0;
       #pragma omp parallel
       {
         #pragma omp single
         for (int i = 0; i < 300000; i++) {
           #pragma omp task
           #pragma omp atomic
           count++;
           #pragma omp task depend(out : cells[i]) depend(in : cells[i / 2])
           cells[i] = 1;
         }
         for (int i = 0; i < 40000; i++) {
           #pragma omp for schedule(dynamic) reduction(+ : count)
           for (int j = 0; j < 2; j++) count++;
         }
       }
       for (int i = 0; i < 300000; i++) {
         #pragma omp parallel for schedule(guided) reduction(+ : count) if (i % 30 == 0)
         for (int j = 0; j < 2; j++) count += cells[i];
       }
       printf("%ld", count);
     }`,
      ['-t', threads, '--memory', '4MB'],
    );
    expect(result).toMatchObject({ stdout: '980000', stderr: '' });
  },
);

test('a team of fewer than one thread is refused by name', async () => {
  const { exitCode, stderr } = await runSource(
    'int main(int argc, char **argv) {\n#pragma omp parallel num_threads(argc - 5)\nargv[0] = 0;\n}',
  );
  expect(stderr).toContain('num_threads(-4): a team needs at least one thread');
  expect(exitCode).toBe(134);
});

test('the error directive warns, or ends the program', async () => {
  const result = await runSource(`int main(void) {
    #pragma omp error at(execution) severity(warning) message("careful")
    #pragma omp error at(execution) message("no way")
  }`);
  expect(result).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/warning.*careful\n.*fatal error.*no way\n$/),
  });
});
