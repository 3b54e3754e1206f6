/** The pool, the stacks, the memory and the streams, under threads. */
import { once } from 'node:events';
import { expect, test } from 'vitest';
import { runSource } from '../helpers/omp-wasm.js';

const HEADERS = ['omp', 'pthread', 'stdio', 'stdlib', 'string', 'time', 'unistd']
  .map((name) => `#include <${name}.h>\n`)
  .join('');
const runC = (text, ...rest) => runSource(HEADERS + text, ...rest);

test('the pool grows far beyond its first size, and the clocks do not see it grow', async () => {
  const { stdout, durationMs } = await runC(
    `int main(void) {
       double start = omp_get_wtime();
       int arrived = 0;
       #pragma omp parallel num_threads(70)
       {
         #pragma omp atomic
         arrived++;
         #pragma omp barrier
         #pragma omp master
         printf("%d ", arrived);
       }
       printf("%f", omp_get_wtime() - start);
     }`,
    ['-t', '2'],
  );
  const [arrived, seenByProgram] = stdout.split(' ').map(Number);
  expect(arrived).toBe(70);
  expect(seenByProgram).toBeLessThan(durationMs / 1000 / 2);
});

test('a region that asks for more threads than the limit gets the limit, and a warning', async () => {
  const { stdout, stderr } = await runC(
    'int main(void) {\n#pragma omp parallel master num_threads(100000)\nprintf("%d", omp_get_num_threads());\n}',
    [],
    { env: { OMP_WASM_MAX_THREADS: '20' } },
  );
  expect(stdout).toBe('20');
  expect(stderr).toContain('asked for 100000 threads and gets 20');
});

test('threads whose stacks cannot fit are refused by name, and nothing hangs', async () => {
  const { exitCode, stderr } = await runC(
    'int main(void) {\n#pragma omp parallel\nputs("");\n}',
    ['-t', '8'],
    {
      env: { OMP_STACKSIZE: '1G' },
    },
  );
  expect(stderr).toMatch(/cannot start OpenMP thread 3: .* OMP_STACKSIZE/);
  expect(exitCode).toBe(134);
});

const LOCAL_ARRAY = `int main(int argc, char **argv) {
  long size = atol(argv[1]) << 20, sum = 0;
  #pragma omp parallel reduction(+ : sum)
  { volatile char block[size]; block[0] = block[size - 1] = 1; sum += block[0]; }
  printf("%ld", sum);
}`;

test('every thread has room for a local array of 8 MB', async () => {
  expect((await runC(LOCAL_ARRAY, ['-t', '3', '--', '8'])).stdout).toBe('3');
});

test('OMP_STACKSIZE gives more', async () => {
  expect((await runC(LOCAL_ARRAY, ['-t', '3', '--', '30'])).stderr).toContain('stack overflow');
  expect(
    (await runC(LOCAL_ARRAY, ['-t', '3', '--', '30'], { env: { OMP_STACKSIZE: '32m' } })).stdout,
  ).toBe('3');
});

test('every thread can recurse as deep as 8 MB of native frames allow', async () => {
  const { stdout } = await runC(
    `static long (*volatile again)(long);
     static long depth(long n) { return n ? again(n - 1) + 1 : 0; }
     int main(void) {
       long sum = 0;
       again = depth;
       #pragma omp parallel reduction(+ : sum)
       sum += depth(500000);
       printf("%ld", sum);
     }`,
    ['-t', '2'],
  );
  expect(stdout).toBe('1000000');
});

const EXHAUST = `int main(void) {
  static void *volatile blocks[5000];
  int count = 0;
  while (count < 5000 && (blocks[count] = malloc(1 << 20))) count++;
  for (int i = 0; i < count; i++) free(blocks[i]);
  blocks[0] = malloc((size_t)count << 20);
  printf("%d %d", count, !!blocks[0]);
}`;

test('malloc gives nearly 4 GiB, then NULL, and reuses what was freed', async () => {
  const [megabytes, reused] = (await runC(EXHAUST)).stdout.split(' ').map(Number);
  expect(megabytes).toBeGreaterThan(4070);
  expect(megabytes).toBeLessThan(4096);
  expect(reused).toBe(1);
});

test('--memory limits the data, and not the stacks', async () => {
  expect((await runC(EXHAUST, ['--memory', '64MB'])).stdout).toBe('63 1');
  expect((await runC(LOCAL_ARRAY, ['--memory', '4MB', '-t', '3', '--', '8'])).stdout).toBe('3');
});

test('the host sees memory that another thread has just added', async () => {
  const { stdout, stderr } = await runC(
    `int main(void) {
       char *fresh;
       #pragma omp parallel
       for (int round = 0; round < 24; round++) {
         #pragma omp masked filter(round % 8)
         { fresh = (char *)malloc(150 << 20) + (149 << 20); strcpy(fresh, "x"); omp_init_lock((omp_lock_t *)(fresh + 64)); }
         #pragma omp barrier
         omp_set_lock((omp_lock_t *)(fresh + 64));
         write(1, fresh, 1);
         memset(fresh + 4096, 1, 4096);
         omp_unset_lock((omp_lock_t *)(fresh + 64));
         #pragma omp barrier
       }
     }`,
    ['-t', '8'],
  );
  expect({ stdout, stderr }).toEqual({ stdout: 'x'.repeat(24 * 8), stderr: '' });
});

test("blocks keep their contents while threads allocate, resize and free each other's", async () => {
  const { stdout } = await runC(
    `int main(void) {
       static unsigned char *slots[512];
       long damaged = 0;
       #pragma omp parallel reduction(+ : damaged)
       for (unsigned seed = omp_get_thread_num(), i = 0; i < 100000; i++) {
         int size = 8 + rand_r(&seed) % (i % 50 ? 900 : 200000), slot = rand_r(&seed) % 512;
         unsigned char *block = i % 7 ? calloc(1, size) : aligned_alloc(256, size);
         damaged += i % 7 ? block[size - 1] || block[4] : (size_t)block % 256;
         memset(block, size, size);
         *(int *)block = size;
         if (!(block = __atomic_exchange_n(&slots[slot], block, __ATOMIC_SEQ_CST))) continue;
         size = *(int *)block;
         if (i % 3 == 0) block = realloc(block, 2 * size);
         damaged += block[4] != (size & 255) || block[size - 1] != (size & 255);
         free(block);
       }
       printf("%ld", damaged);
     }`,
    ['-t', '8', '--memory', '32MB'],
  );
  expect(stdout).toBe('0');
});

test('no printf is interleaved or lost, on either stream, however long', async () => {
  const { stdout, stderr } = await runC(
    `int main(void) {
       #pragma omp parallel
       for (int i = 0, me = omp_get_thread_num(); i < 3000; i++)
         fprintf(i % 10 ? stdout : stderr, "%d %*d %d\\n", me, i % 500 == 1 ? 100000 : 9, i, me);
     }`,
    ['-t', '8'],
  );
  const lines = (stdout + stderr).split('\n').slice(0, -1);
  expect(lines.filter((line) => !/^(\d) +\d+ \1$/.test(line))).toEqual([]);
  expect(new Set(lines).size).toBe(8 * 3000);
});

test('a pthread prints while the main thread joins it, and threads are reused', async () => {
  const { stdout } = await runC(
    `static void *work(void *n) { printf("%ld,", (long)n); if ((long)n % 2) pthread_exit(n); return n; }
     int main(void) {
       long sum = 0;
       for (long i = 0; i < 1500; i++) { pthread_t t; void *n; pthread_create(&t, 0, work, (void *)i); pthread_join(t, &n); sum += (long)n; }
       printf("%ld", sum);
     }`,
  );
  expect(stdout).toBe(`${Array.from({ length: 1500 }, (_, index) => index)},1124250`);
});

test('each thread has its own longjmp state and errno', async () => {
  const { stdout } = await runC(
    `#include <errno.h>
     #include <setjmp.h>
     __attribute__((noinline)) static void leap(jmp_buf back, int value) { longjmp(back, value); }
     static int round_trip(int value) { jmp_buf back; int got = setjmp(back); if (!got) leap(back, value); return got; }
     int main(void) {
       int wrong = 0;
       #pragma omp parallel reduction(+ : wrong)
       for (int i = 0, mine = omp_get_thread_num() + 1; i < 3000; i++) { errno = mine; wrong += round_trip(mine) != mine || errno != mine; }
       printf("%d", wrong);
     }`,
    ['-t', '8'],
  );
  expect(stdout).toBe('0');
});

test('a prompt appears before the program waits for the answer', async () => {
  const child = runC(
    'int main(void) { int n; for (;;) { printf("n? "); if (scanf("%d", &n) != 1) return 3; printf("%d\\n", n * n); } }',
    [],
    { stdin: 'pipe' },
  );
  expect(String(await once(child.stdout, 'data'))).toBe('n? ');
  child.stdin.end('12\n');
  expect(await child).toMatchObject({ stdout: 'n? 144\nn? ', exitCode: 3 });
});

test('arguments, environment and a large input arrive unchanged', async () => {
  const args = ['', '-O2', '--threads', 'два слова', '007', '--'];
  const input = Buffer.from(Array.from({ length: 3_000_000 }, (_, index) => (index * index) % 251));
  const { stdout } = await runC(
    `int main(int argc, char **argv) {
       for (int i = 1; i < argc; i++) printf("[%s]", argv[i]);
       printf("%s %s", getenv("COURSE"), getenv("OMP_NUM_THREADS"));
       for (int c; (c = getchar()) != EOF; ) putchar(c);
     }`,
    ['-t', '3', '--', ...args],
    { input, env: { COURSE: 'ПАР=1' }, encoding: 'buffer' },
  );
  const heading = Buffer.from(`${args.map((text) => `[${text}]`).join('')}ПАР=1 3`);
  expect(Buffer.concat([heading, input]).equals(stdout)).toBe(true);
});
