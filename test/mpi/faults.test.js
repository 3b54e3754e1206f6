/** Whatever goes wrong on one rank ends the whole job, and the message says who and why. */
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { lineOf, mpiProgram } from '../helpers/mpi.js';
import {
  buildModule,
  expectOneLineRefusal,
  folderWith,
  ompWasm,
  runSource,
} from '../helpers/omp-wasm.js';

const RECEIVE = 'MPI_STATUS_IGNORE';

/** Each case has a line of its own. Ranks that have nothing to do wait in MPI_Finalize. */
const FAULTS = {
  rank: [
    'if (rank == 1) MPI_Send(data, 1, MPI_INT, 3, 0, WORLD);',
    /rank 1 crashed: MPI_Send: .*\b3\b.*0 to 2/,
  ],
  root: [
    'if (rank == 2) MPI_Bcast(data, 1, MPI_INT, -5, WORLD);',
    /rank 2 crashed: MPI_Bcast: .*-5/,
  ],
  truncated: [
    `if (rank == 0) MPI_Send(data, 9, MPI_INT, 2, 0, WORLD); if (rank == 2) MPI_Recv(data, 4, MPI_INT, 0, 0, WORLD, ${RECEIVE});`,
    /rank 2 crashed: MPI_Recv: .*rank 0.*36 bytes.*16/,
  ],
  swapped: [
    'if (rank == 0) MPI_Send(data, MPI_INT, 1, 1, 0, WORLD);',
    /MPI_Send: 1 is not a valid .*wrong order/,
  ],
  count: ['if (rank == 0) MPI_Send(data, -1, MPI_INT, 1, 0, WORLD);', /MPI_Send: .*count.*-1/],
  thread: [
    '_Pragma("omp parallel") if (rank == 1 && omp_get_thread_num() == 1) *nowhere = 1;',
    /thread 1 of rank 1 crashed: invalid memory access/,
  ],
  receives: [
    `MPI_Recv(data, 1, MPI_INT, (rank + 1) % size, 7, WORLD, ${RECEIVE});`,
    /rank 0 is waiting in MPI_Recv for a message from rank 1 with tag 7.*rank 2 is .* from rank 0 /s,
  ],
  sends: [
    'MPI_Send(data, 100000, MPI_INT, (rank + 1) % size, 0, WORLD);',
    /rank 1 is waiting in MPI_Send for rank 2 to receive.*MPI_Sendrecv/s,
  ],
  collective: [
    'if (rank) MPI_Bcast(data, 1, MPI_INT, 0, WORLD);',
    /ranks 1, 2 are waiting in MPI_Bcast.*same collectives/s,
  ],
  lock: [
    'omp_lock_t lock; omp_init_lock(&lock); if (rank == 2) omp_set_lock(&lock), omp_set_lock(&lock);',
    /rank 2 is waiting for a lock/,
  ],
};

const ENDINGS = {
  abort: 'if (rank == 1) puts("giving up"), MPI_Abort(WORLD, 7); for (volatile int on = 1; on;);',
  failure: 'if (rank == 2) exit(3);',
  early: 'if (rank == 2) return 0;',
  late: 'MPI_Finalize(); return rank == 1 ? 5 : 0;',
  spin: 'for (volatile int on = 1; on;);',
};

const SOURCE = mpiProgram(
  [...Object.entries(FAULTS).map(([name, [code]]) => [name, code]), ...Object.entries(ENDINGS)]
    .map(([name, code]) => `if (!strcmp(argv[1], "${name}")) { ${code} }`)
    .join('\n'),
  'int data[100000], *volatile nowhere;',
);

let module;
beforeAll(async () => {
  module = await buildModule(path.join(folderWith({ 'lab.c': SOURCE }), 'lab.c'));
});

const runCase = (name, ...options) =>
  ompWasm(['run', module, '--ranks', '3', '-t', '2', ...options, '--', name]);

test.each(Object.keys(FAULTS))(
  'the fault "%s" is reported with its rank and line',
  async (name) => {
    const { exitCode, stderr } = await runCase(name);
    expect(stderr).toMatch(FAULTS[name][1]);
    expect(stderr).toContain(`lab.c:${lineOf(SOURCE, `"${name}"`)})`);
    expect(stderr.match(/^omp-wasm: /gm)).toHaveLength(1);
    expect(exitCode).toBe(134);
  },
);

test.each([
  ['abort', 7, 'giving up\n', /^omp-wasm: rank 1 called MPI_Abort with code 7/],
  ['failure', 3, '', /^omp-wasm: rank 2 ended before MPI_Finalize with code 3/],
  ['early', 134, '', /ranks 0, 1 are waiting in MPI_Finalize.*rank 2 is no longer running/s],
  ['late', 5, '', /^$/],
])('the ending "%s" gives the exit code %i', async (name, exitCode, stdout, pattern) => {
  expect(await runCase(name)).toMatchObject({
    exitCode,
    stdout,
    stderr: expect.stringMatching(pattern),
  });
});

test('the time limit ends every rank', async () => {
  expect((await runCase('spin', '--timeout', '300ms')).exitCode).toBe(124);
});

test('a rank that waits for another, and is alone, gets a hint about --ranks', async () => {
  const { stderr } = await ompWasm(['run', module, '--', 'receives']);
  expect(stderr).toMatch(/only one rank; start more with --ranks/);
});

test.each(['0', '65', 'two'])('--ranks %s is refused', async (ranks) => {
  expectOneLineRefusal(await ompWasm(['run', module, '--ranks', ranks]), /--ranks needs .*1 to 64/);
});

test.each([
  ['lab.c', 'MPI_Bsend(&rank, 1, MPI_INT, 0, 0, WORLD);', 'MPI_Bsend'],
  ['lab.c', 'MPI_Win window;', 'MPI_Win'],
  ['lab.c', 'printf("%d", MPI_PACKED);', 'MPI_PACKED'],
  ['lab.cpp', 'MPI_Bsend(&rank, 1, MPI_INT, 0, 0, WORLD);', 'MPI_Bsend'],
  ['lab.cpp', 'MPI_File file;', 'MPI_File'],
])('%s: %s fails to build, by name', async (name, statement, word) => {
  const source = mpiProgram(statement);
  const { exitCode, stderr } = await runSource(source, [], { name });
  expect(stderr).toMatch(
    new RegExp(`${name}:${lineOf(source, word)}\\b.*${word} is not in the part of MPI`),
  );
  expect(exitCode).toBe(1);
});
