/** compare, check, diagnose and trace on several ranks. */
import { expect, test } from 'vitest';
import { checkClass } from '../helpers/check.js';
import { lineOf, mpiProgram } from '../helpers/mpi.js';
import { folderWith, ompWasm } from '../helpers/omp-wasm.js';

const FAIR_END = '100 * (rank + 1) / size';

/** Adds up 0 to 99. */
const sumProgram = ({ end = FAIR_END, clause = 'reduction(+ : own)', print } = {}) =>
  mpiProgram(`double start = MPI_Wtime();
  int own = 0, sum = 0;
#pragma omp parallel for ${clause}
  for (int i = 100 * rank / size; i < ${end}; i++) own += i;
  MPI_Reduce(&own, &sum, 1, MPI_INT, MPI_SUM, 0, WORLD);
  ${print ?? 'if (rank == 0) printf("sum %d on %d ranks in %f s\\n", sum, size, MPI_Wtime() - start);\n else printf("rank %d is done\\n", rank);'}`);

const DROPS_REMAINDER = '100 * rank / size + 100 / size';

async function reportOf(command, source, ...options) {
  const { stdout } = await ompWasm([command, 'lab.c', '--ranks', '3', '--json', '-', ...options], {
    cwd: folderWith({ 'lab.c': source }),
  });
  return JSON.parse(stdout);
}

test('compare measures against one sequential rank, and says what it left out', async () => {
  const report = await reportOf('compare', sumProgram(), '--threads', '1,2', '--runs', '1');
  expect(report).toMatchObject({ verdict: 'match', ranks: 3 });
  expect(report.leftOut.map(({ reason }) => reason).sort()).toEqual([
    'ranks',
    'team size',
    'timer',
  ]);
  const { efficiency, speedup } = report.runs[1];
  expect(efficiency).toBeCloseTo(speedup / 6, 6);
});

test('compare finds work that no rank does', async () => {
  const { verdict, runs } = await reportOf(
    'compare',
    sumProgram({ end: DROPS_REMAINDER }),
    '--runs',
    '1',
  );
  expect(verdict).toBe('mismatch');
  expect(runs[0].difference).toMatchObject({
    expected: [expect.stringContaining('sum 4950')],
    actual: [expect.stringContaining('sum 4851')],
  });
});

test('diagnose finds a race within a rank, once, and none in the fixed program', async () => {
  const racy = sumProgram({ clause: '' });
  const { findings, warnings } = await reportOf('diagnose', racy);
  expect(findings).toMatchObject([{ kind: 'data-race', variable: 'own' }]);
  expect(findings[0].locations[0].line).toBe(lineOf(racy, 'own += i'));
  expect(warnings.join()).toMatch(/each rank was checked separately/);
  expect(await reportOf('diagnose', sumProgram())).toMatchObject({ complete: true, findings: [] });
});

test('diagnose sees a fault that only the last rank has, and ranks that wait for each other', async () => {
  const overrun = mpiProgram('int slots[2];\n  slots[rank] = 1;\n  printf("%d", slots[rank % 2]);');
  expect((await reportOf('diagnose', overrun)).findings[0]).toMatchObject({
    kind: 'out-of-bounds',
  });
  const stuck = mpiProgram('MPI_Ssend(&rank, 1, MPI_INT, (rank + 1) % size, 0, WORLD);');
  expect((await reportOf('diagnose', stuck)).findings).toMatchObject([{ kind: 'deadlock' }]);
});

test('trace shows rank 0, and says so', async () => {
  const { traceEvents, warnings } = await reportOf('trace', sumProgram(), '-t', '2');
  expect(warnings.join()).toMatch(/only rank 0 is traced/);
  expect(new Set(traceEvents.flatMap(({ args }) => args?.count ?? []))).toEqual(new Set([33]));
});

test('check runs each count of ranks, and names the one that fails', async () => {
  const { verdicts, byName, stderr } = await checkClass({
    'lab.yaml': 'ranks: [2, 3]\nthreads: [2]\n',
    'class/right.c': sumProgram(),
    'class/remainder.c': sumProgram({ end: DROPS_REMAINDER }),
    'class/racy.c': sumProgram({ clause: '' }),
    'class/stuck.c': sumProgram({ print: 'if (rank == 2) MPI_Bcast(&sum, 1, MPI_INT, 1, WORLD);' }),
  });
  expect(verdicts).toEqual({
    right: 'pass',
    remainder: 'wrong-output',
    racy: 'data-race',
    stuck: 'deadlock',
  });
  expect(byName.remainder.checks[1]).toMatchObject({ ranks: 3, threads: 2 });
  expect(stderr).toContain('with 3 ranks of 2 threads');
});

const printShare = (value) =>
  `printf("rank %d of %d has %d after %f s\\n", rank, size, ${value}, MPI_Wtime() - start);`;

test('a reference with MPI runs on as many ranks, and each rank is compared with it', async () => {
  const { verdicts } = await checkClass({
    'lab.yaml': 'ranks: [2, 3]\nthreads: [2]\ndiagnose: false\nreference: solution.c\n',
    'solution.c': sumProgram({ print: `if (size < 2) abort();\n${printShare('own')}` }),
    'class/right.c': sumProgram({ print: printShare('own') }),
    'class/last.c': sumProgram({ print: printShare('own + (rank == 2)') }),
  });
  expect(verdicts).toEqual({ right: 'pass', last: 'wrong-output' });
});

test('a reference without MPI runs once, and rank 0 is compared with it', async () => {
  const print = 'if (rank == 0) printf("%d\\n", sum);';
  const { verdicts } = await checkClass({
    'lab.yaml': 'ranks: 3\nthreads: [2]\ndiagnose: false\nreference: solution.c\n',
    'solution.c': '#include <stdio.h>\nint main(void) { puts("4950"); }',
    'class/right.c': sumProgram({ print }),
    'class/remainder.c': sumProgram({ print, end: DROPS_REMAINDER }),
  });
  expect(verdicts).toEqual({ right: 'pass', remainder: 'wrong-output' });
});

test('an expected output is compared with that of all ranks together', async () => {
  const { verdicts } = await checkClass({
    'lab.yaml':
      'ranks: 3\nthreads: [2]\ndiagnose: false\ntests: [{ stdout: "2: 2805\\n0: 528\\n1: 1617\\n" }]\n',
    'class/right.c': sumProgram({ print: 'printf("%d: %d\\n", rank, own);' }),
    'class/silent.c': sumProgram({ print: 'if (rank < 2) printf("%d: %d\\n", rank, own);' }),
    'class/wrong.c': sumProgram({ print: 'printf("%d: %d\\n", 2 - rank, own);' }),
    'class/twice.c': sumProgram({
      print: 'for (int i = 0; i <= rank / 2; i++) printf("%d: %d\\n", rank, own);',
    }),
  });
  expect(verdicts).toEqual({
    right: 'pass',
    silent: 'wrong-output',
    wrong: 'wrong-output',
    twice: 'wrong-output',
  });
});

test('values are compared in the order of the ranks, whose timers are probed together', async () => {
  const print = `if (size < 2) abort();
    if (rank == 0) printf("%d processes\\n", size);
    printf("part: %d, in %f s\\n", own, MPI_Wtime() - start);`;
  const { verdicts } = await checkClass({
    'lab.yaml':
      'ranks: 3\nthreads: [2]\ndiagnose: false\nmatch: values\ntests: [{ stdout: "528\\n1617\\n2805\\n" }]\n',
    'class/right.c': sumProgram({ print }),
  });
  expect(verdicts).toEqual({ right: 'pass' });
});
