/** However a program ends, on whichever thread, all of it ends at once and the cause is named. */
import { once } from 'node:events';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildModule, folderWith, ompWasm, runSource } from '../helpers/omp-wasm.js';

const SOURCE = `#include <assert.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
int *volatile nowhere; volatile int zero; void (*volatile no_function)(void);
int descend(int n) { volatile char frame[200]; frame[n % 200] = 1; return descend(n + 1) + frame[0]; }
__attribute__((noinline)) long spin_down(long n) { return zero ? 0 : spin_down(n + 1) ^ spin_down(n + 2) * 3; }
int huge_frame(void) { volatile char block[20 << 20]; block[zero] = 1; return block[5]; }
static void misbehave(const char *how) {
  if (!strcmp(how, "exit")) exit(7);
  if (!strcmp(how, "abort")) abort();
  if (!strcmp(how, "assert")) assert(zero == 1);
  if (!strcmp(how, "null")) *nowhere = 1;
  if (!strcmp(how, "divide")) zero = 5 / zero;
  if (!strcmp(how, "pointer")) no_function();
  if (!strcmp(how, "recursion")) descend(0);
  if (!strcmp(how, "engine-stack")) zero = spin_down(0);
  if (!strcmp(how, "array")) zero = huge_frame();
  if (!strcmp(how, "library")) zero = strlen((char *)nowhere);
  if (!strcmp(how, "lock")) omp_set_nest_lock((omp_nest_lock_t *)nowhere);
  if (!strcmp(how, "free")) { nowhere = malloc(8); free(nowhere); free(nowhere); }
  if (!strcmp(how, "print")) for (;;) puts("more");
}
int main(int argc, char **argv) {
  omp_lock_t held; omp_init_lock(&held); omp_set_lock(&held);
  #pragma omp parallel num_threads(6)
  {
    int me = omp_get_thread_num();
    if (me == 3) { usleep(20000); printf("last words\\n"); misbehave(argv[1]); }
    if (me == 1) for (;;);
    if (me == 2) omp_set_lock(&held);
    if (me == 4) sleep(1000);
    if (me == 5) getchar();
  }
}`;

describe('while other threads spin, wait, sleep and read', () => {
  let module;
  beforeAll(async () => {
    const cwd = folderWith({ 'lab.c': SOURCE });
    await ompWasm(['build', 'lab.c'], { cwd });
    module = path.join(cwd, 'lab.wasm');
  });
  const start = (how, options = []) =>
    ompWasm(['run', module, ...options, '--', how], { stdin: 'pipe' });

  test('exit on one thread gives its code', async () => {
    expect(await start('exit')).toMatchObject({ exitCode: 7, stdout: 'last words\n', stderr: '' });
  });

  test.each([
    ['abort', 'abort() was called', 'misbehave (lab.c:13)'],
    ['assert', 'assertion `zero == 1` failed at lab.c:14', 'misbehave (lab.c:14)'],
    ['null', 'invalid memory access', 'misbehave (lab.c:15)'],
    ['divide', 'integer division by zero', 'misbehave (lab.c:16)'],
    ['pointer', 'a call through a function pointer', 'misbehave (lab.c:17)'],
    ['recursion', 'stack overflow', 'descend (lab.c:8)'],
    ['engine-stack', 'stack overflow', 'spin_down (lab.c:9)'],
    ['array', 'stack overflow', 'huge_frame (lab.c:10)'],
    ['library', 'invalid memory access', 'strlen\n    in misbehave (lab.c:21)'],
    [
      'lock',
      'an OpenMP routine was given a null',
      'omp_set_nest_lock\n    in misbehave (lab.c:22)',
    ],
    ['free', 'a block was freed twice', 'misbehave (lab.c:23)'],
  ])('%s names the cause, the thread and the function', async (how, cause, place) => {
    const { exitCode, stdout, stderr } = await start(how);
    expect(stderr).toContain(`omp-wasm: thread 3 crashed: ${cause}`);
    expect(stderr).toContain(`in ${place}`);
    expect(stderr).not.toMatch(/wasm-function|node:|\.c?js/);
    expect({ exitCode, stdout }).toEqual({ exitCode: 134, stdout: 'last words\n' });
  });

  test('the time limit stops it, and keeps its output', async () => {
    expect(await start('nothing', ['--timeout', '3'])).toMatchObject({
      exitCode: 124,
      stdout: 'last words\n',
      stderr: 'omp-wasm: the program was stopped at its time limit of 3 s\n',
    });
  });

  test('the time limit holds when nobody reads the output', async () => {
    const child = ompWasm(['run', module, '--timeout', '1', '--', 'print'], { buffer: false });
    child.stdout.on('readable', () => {});
    expect(await once(child, 'exit')).toEqual([124, null]);
    child.stdout.destroy();
  });

  test('Ctrl-C stops it', async () => {
    const child = start('nothing');
    await once(child.stdout, 'data');
    child.kill('SIGINT');
    expect(await child).toMatchObject({
      exitCode: 130,
      stderr: 'omp-wasm: interrupted by Ctrl-C\n',
    });
  });

  test('a closed pipe stops it', async () => {
    const child = start('print');
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await child).toMatchObject({
      exitCode: 141,
      stderr: expect.stringMatching(/^omp-wasm: .*pipe was closed\n$/),
    });
  });
});

test('a crash shows the region and the task that it was in, and the unfinished line', async () => {
  const { stdout, stderr } = await runSource(`#include <stdio.h>
    int *volatile nowhere;
    int main(void) {
      #pragma omp parallel num_threads(1)
      {
        printf("half a line");
        #pragma omp task
        *nowhere = 1;
        #pragma omp taskwait
      }
    }`);
  expect(stdout).toBe('half a line');
  expect(stderr.split('\n').slice(0, 4)).toEqual([
    'omp-wasm: the main thread crashed: invalid memory access (segmentation fault)',
    '    in a task (lab.c:8)',
    '    in a parallel region of main (lab.c:7)',
    '    in main (lab.c:4)',
  ]);
});

test('a crash on a pthread ends the main thread that joins it', async () => {
  const { exitCode, stderr } = await runSource(`#include <pthread.h>
    #include <stdlib.h>
    void *work(void *unused) { abort(); }
    int main(void) { pthread_t t; pthread_create(&t, 0, work, 0); pthread_join(t, 0); }`);
  expect(stderr).toMatch(/pthread 1 crashed: abort.*\n.*in abort\n.*in work \(lab.c:3\)/);
  expect(exitCode).toBe(134);
});

test("main's result is the exit code, cut to a byte as on Linux", async () => {
  const module = await buildModule(
    path.join(folderWith({ 'a.c': 'int main(void) { return -2; }' }), 'a.c'),
  );
  expect(await ompWasm(['run', module])).toMatchObject({ exitCode: 254, stderr: '' });
});

test.each([
  ['a crash', '*(volatile int *)0 = 1;', 134],
  ['the time limit', 'for (;;) {}', 124],
])('very many lines, which go out in blocks, all survive %s', async (_name, ending, exitCode) => {
  const result = await runSource(
    `#include <stdio.h>
     int main(void) { for (int i = 0; i < 5000; i++) printf("%d\\n", i); ${ending} }`,
    ['--timeout', '2'],
  );
  const stdout = Array.from({ length: 5000 }, (_, line) => `${line}\n`).join('');
  expect(result).toMatchObject({ stdout, exitCode });
});
