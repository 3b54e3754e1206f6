/** What a job's ranks get, and how their output is joined. */
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { mpiProgram } from '../helpers/mpi.js';
import { buildModule, ROOT, runSource } from '../helpers/omp-wasm.js';

const sortedLines = (text) => text.trimEnd().split('\n').sort();

test('each rank has its own globals and team, and only rank 0 has the input', async () => {
  const source = mpiProgram(
    `int number = -1, read = scanf("%d", &number);
#pragma omp parallel
#pragma omp atomic
  calls++;
  std::cout << rank << ": " << calls << " calls, read " << read << ' ' << number << std::endl;`,
    '#include <iostream>\nint calls;',
  );
  const { stdout } = await runSource(source, ['--ranks', '3', '-t', '5'], {
    name: 'lab.cpp',
    input: '42 43',
  });
  expect(sortedLines(stdout)).toEqual([
    '0: 5 calls, read 1 42',
    '1: 5 calls, read -1 -1',
    '2: 5 calls, read -1 -1',
  ]);
});

test('lines that are written in pieces are not interleaved, and an unfinished one is not lost', async () => {
  const source = mpiProgram(`for (int line = 0; line < 300; line++) {
    for (int piece = 0; piece < 10; piece++) printf("%d", rank), fflush(stdout);
    puts("");
  }
  MPI_Barrier(WORLD);
  if (rank == 3) printf("end");`);
  const { stdout } = await runSource(source, ['--ranks', '5']);
  const expected = [...'01234'].flatMap((digit) => Array(300).fill(digit.repeat(10)));
  expect(sortedLines(stdout)).toEqual([...expected, 'end']);
});

test('what is printed before a message appears before what is printed after it', async () => {
  const source = mpiProgram(`for (int turn = 0; turn < 200; turn++) {
    if (turn % size == rank) printf("%d\\n", turn), fflush(stdout);
    MPI_Barrier(WORLD);
  }`);
  const { stdout } = await runSource(source, ['--ranks', '5']);
  expect(stdout).toBe(Array.from({ length: 200 }, (_, turn) => `${turn}\n`).join(''));
});

test('a message of 300 MB needs no room for a copy, even if it is sent before its receive', async () => {
  const source = mpiProgram(`int count = 75 << 20, *data = malloc(4L * count);
  long wrong = 0;
  if (rank == 0) {
    for (int i = 0; i < count; i++) data[i] = i;
    MPI_Send(data, count, MPI_INT, 1, 0, WORLD);
  } else {
    MPI_Probe(0, 0, WORLD, MPI_STATUS_IGNORE);
    MPI_Recv(data, count, MPI_INT, 0, 0, WORLD, MPI_STATUS_IGNORE);
    for (int i = 0; i < count; i++) wrong += data[i] != i;
    printf("%ld wrong\\n", wrong);
  }`);
  expect(await runSource(source, ['--ranks', '2', '--memory', '310MB'])).toMatchObject({
    stdout: '0 wrong\n',
    exitCode: 0,
  });
});

test('threads of every rank exchange small and large messages at once, in order', async () => {
  const source = mpiProgram(`long wrong = 0;
#pragma omp parallel reduction(+ : wrong)
  for (int round = 0, tag = omp_get_thread_num(); round < 300; round++) {
    int count = round % 10 ? 1 : 20000, out[count], in[count], from = (rank + size - 1) % size;
    for (int i = 0; i < count; i++) out[i] = i + round * tag + rank;
    MPI_Sendrecv(out, count, MPI_INT, (rank + 1) % size, tag, in, count, MPI_INT, from, tag, WORLD, MPI_STATUS_IGNORE);
    for (int i = 0; i < count; i++) wrong += in[i] != i + round * tag + from;
  }
  printf("%ld wrong\\n", wrong);`);
  for (const ranks of [2, 3, 5]) {
    const { stdout, stderr } = await runSource(source, ['--ranks', `${ranks}`, '-t', '4']);
    expect({ stdout, stderr }).toEqual({ stdout: '0 wrong\n'.repeat(ranks), stderr: '' });
  }
});

test('a rank that waits long for a busy one is not deadlocked', async () => {
  const source = mpiProgram(
    `if (rank == 0) usleep(400000);
  MPI_Barrier(WORLD);
  for (double start = MPI_Wtime(); rank == 1 && MPI_Wtime() < start + 0.4;);`,
    '#include <unistd.h>',
  );
  expect(await runSource(source, ['--ranks', '3'])).toMatchObject({ exitCode: 0, stderr: '' });
});

test('a module without MPI contains no MPI code', async () => {
  const holdsMpi = async (sample) =>
    /MPI_|enter_phase/.test(
      fs.readFileSync(await buildModule(path.join(ROOT, 'samples', sample)), 'latin1'),
    );
  expect([await holdsMpi('loops/pi.c'), await holdsMpi('mpi/pi.c')]).toEqual([false, true]);
});

test('a job of 64 ranks runs, and adds nothing to the output', async () => {
  const source = mpiProgram(`int sum;
  MPI_Allreduce(&rank, &sum, 1, MPI_INT, MPI_SUM, WORLD);
  if (rank == size - 1) printf("%d\\n", sum);`);
  expect(await runSource(source, ['--ranks', '64'])).toMatchObject({
    stdout: '2016\n',
    stderr: '',
    exitCode: 0,
  });
});
