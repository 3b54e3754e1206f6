/** Times messages and a whole MPI + OpenMP lab on two ranks, against MPICH. */
import path from 'node:path';
import { packageRoot } from '../../runtime-wasm/node/package-root.js';
import {
  build,
  type Contender,
  isInstalled,
  OMP_WASM,
  ompWasm,
  program,
  type Run,
  run,
} from './contenders.js';
import { median, ratios, startTable, withSpread } from './figures.js';
import type { Plan } from './section.js';

const SIZES = { '8 B': 8, '1 KB': 1 << 10, '64 KB': 1 << 16, '1 MB': 1 << 20, '64 MB': 1 << 26 };

const mpich: Contender = {
  name: 'MPICH',
  buildCommand: (inputs, output) => ['mpicc.mpich', '-O2', '-fopenmp', ...inputs, '-o', output],
  runCommand: (output) => ['mpirun.mpich', '-n', '2', output],
};
const ourRanks: Contender = {
  ...ompWasm,
  runCommand: (output) => [...OMP_WASM, 'run', output, '--ranks', '2', '--'],
};

const reportedSeconds = ({ stderr }: Run): number => parseFloat(stderr);

export async function measureMpi({ rounds }: Plan): Promise<void> {
  if (!(await isInstalled(mpich))) {
    console.log('\nMPICH is not installed, so MPI is left out.');
    return;
  }
  let printRow = startTable('Ping-pong: one way, between two ranks', [
    'Message',
    'omp-wasm, µs',
    'MPICH, µs',
    'omp-wasm, GB/s',
    'MPICH, GB/s',
    'Ratio of times',
  ]);
  for (const [name, bytes] of Object.entries(SIZES)) {
    const runs = await runBoth(program('ping_pong.c'), [String(bytes)], rounds);
    const [ours = [], theirs = []] = runs.map((each) => each.map(reportedSeconds));
    const seconds = [median(ours), median(theirs)];
    printRow(
      name,
      ...seconds.map((each) => (each * 1e6).toFixed(each < 1e-4 ? 2 : 0)),
      ...seconds.map((each) => (bytes / each / 1e9).toFixed(2)),
      withSpread(ratios(ours, theirs)),
    );
  }

  printRow = startTable('Element-wise product of 50 million doubles, on two ranks', [
    'Time',
    'omp-wasm, s',
    'MPICH, s',
    'Ratio',
  ]);
  const runs = await runBoth(path.join(packageRoot, 'samples', 'mpi', 'elementwise.c'), [], rounds);
  const timers = {
    'By its own timer': reportedSeconds,
    'The whole command': ({ seconds }: Run) => seconds,
  };
  for (const [name, timer] of Object.entries(timers)) {
    const [ours = [], theirs = []] = runs.map((each) => each.map(timer));
    printRow(
      name,
      median(ours).toFixed(2),
      median(theirs).toFixed(2),
      withSpread(ratios(ours, theirs)),
    );
  }
}

/** Returns omp-wasm's runs, and then MPICH's. */
async function runBoth(source: string, args: string[], rounds: number): Promise<Run[][]> {
  const sides = [
    { command: await build(ourRanks, source), runs: [] as Run[] },
    { command: await build(mpich, source), runs: [] as Run[] },
  ];
  for (let round = 0; round < rounds; round++) {
    for (const { command, runs } of sides) runs.push(await run([...command, ...args]));
  }
  const outputs = new Set(sides.flatMap(({ runs }) => runs.map(({ stdout }) => stdout)));
  if (outputs.size > 1)
    throw new Error(`The results of ${source} differ:\n${[...outputs].join('')}`);
  return sides.map(({ runs }) => runs);
}
