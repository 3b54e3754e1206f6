/** How near `predict` comes to the measured speed-up on two cores, and how long it takes. */
import fs from 'node:fs';
import path from 'node:path';
import type { PredictReport } from '../../cli/analysis/predict/report.js';
import { run as runModule, type RunResult } from '../../cli/harness/run.js';
import { build } from '../../cli/toolchain/build.js';
import { OMP_WASM, program, run, scratch } from './contenders.js';
import { geometricMean, ratios, startTable, withSpread } from './figures.js';
import { kernelFiles } from './kernels.js';
import type { Plan } from './section.js';

const CORES = 2;
/** Each kernel is repeated until the slower of its two builds takes about this long. */
const SECONDS = 1;
/** A sequential run is shorter than this only if the parallel build is many times slower. */
const LONG_SECONDS = 0.1;
/** `predict` refuses a program that prints much more. */
const MAX_OUTPUT_BYTES = 50e6;
/** Other work only ever slows a run down, so the fastest of a few is enough. */
const MAX_ROUNDS = 5;

type Modules = Record<'sequential' | 'parallel', Uint8Array>;

export async function measurePrediction(plan: Plan): Promise<void> {
  const rounds = Math.min(plan.rounds, MAX_ROUNDS);
  // prettier-ignore
  const printRow = startTable(
    `Prediction: the speed-up on ${CORES} cores by the fastest of ${rounds} runs, and the time of the default curve`,
    ['Kernel', 'Predicted', 'Measured', 'Error', 'Round by round', 'Sequential, s', 'Model’s time ÷ real', 'Time ÷ sequential'],
  );
  // The first prediction builds the meter's library.
  await run([...OMP_WASM, 'predict', program('hello.c'), '--cores', '1']);
  const rows: { isLong: boolean; figures: number[] }[] = [];
  for (const kernel of kernelFiles(plan.filter)) {
    const source = repeated(kernel, await repetitionsFor(kernel));
    const seconds = await time(await modulesOf(source), rounds);
    const [sequential, parallel] = [Math.min(...seconds.sequential), Math.min(...seconds.parallel)];
    const prediction = await run([...OMP_WASM, 'predict', source, '--json', '-']).catch(
      () => undefined,
    );
    const report = prediction && (JSON.parse(prediction.stdout) as PredictReport);
    // A kernel with no prediction makes the means NaN, so that it cannot improve them.
    const predicted = report?.predictions.find(({ cores }) => cores === CORES)?.speedup ?? NaN;
    const row = [report?.sequentialWork, prediction?.seconds].map(
      (each = NaN) => each / sequential,
    );
    printRow(
      path.parse(kernel).name,
      ...[predicted, sequential / parallel].map((each) => each.toPrecision(3)),
      `${(100 * ((predicted * parallel) / sequential - 1)).toFixed(0)}%`,
      withSpread(ratios(seconds.sequential, seconds.parallel)),
      ...[sequential, ...row].map((each) => each.toFixed(2)),
    );
    rows.push({ isLong: sequential >= LONG_SECONDS, figures: row });
  }
  const printMeans = (name: string, chosen: typeof rows): void => {
    const means = [0, 1].map((at) =>
      geometricMean(chosen.map(({ figures }) => figures[at] ?? NaN)),
    );
    printRow(name, '', '', '', '', '', ...means.map((mean) => mean.toFixed(2)));
  };
  printMeans('Geometric mean', rows);
  printMeans(
    `Of those from ${LONG_SECONDS} s`,
    rows.filter(({ isLong }) => isLong),
  );
}

async function repetitionsFor(kernel: string): Promise<number> {
  const runs = await runBoth(await modulesOf(kernel));
  const byTime = Math.round(SECONDS / Math.max(...runs.map(({ seconds }) => seconds)));
  return Math.max(Math.min(byTime, Math.floor(MAX_OUTPUT_BYTES / runs[0].stdout.length)), 1);
}

/** Writes a program whose `main` calls the kernel's `main` that many times. */
function repeated(kernel: string, count: number): string {
  const source = path.join(scratch, path.basename(kernel));
  const text = fs
    .readFileSync(kernel, 'utf8')
    .replace(/int main\(.*\)/, '__attribute__((noinline)) void kernel(int argc, char **argv)');
  const main = `int main(int argc, char **argv) { for (int i = 0; i < ${count}; i++) kernel(argc, argv); }`;
  fs.copyFileSync(path.join(path.dirname(kernel), 'timer.h'), path.join(scratch, 'timer.h'));
  fs.writeFileSync(source, `${text}\n${main}\n`);
  return source;
}

async function modulesOf(source: string): Promise<Modules> {
  const [sequential, parallel] = await Promise.all([
    build({ sources: [source], jamming: false, sequential: true }),
    build({ sources: [source], jamming: false }),
  ]);
  return { sequential: sequential.module, parallel: parallel.module };
}

/** The whole program's times, without starting its threads. */
async function time(modules: Modules, rounds: number): Promise<Record<keyof Modules, number[]>> {
  const seconds = { sequential: [] as number[], parallel: [] as number[] };
  for (let round = 0; round < rounds; round++) {
    const [sequential, parallel] = await runBoth(modules);
    seconds.sequential.push(sequential.seconds);
    seconds.parallel.push(parallel.seconds);
  }
  return seconds;
}

async function runBoth({ sequential, parallel }: Modules): Promise<[RunResult, RunResult]> {
  const runs: [RunResult, RunResult] = [
    await runModule({ module: sequential, threads: 1 }),
    await runModule({ module: parallel, threads: CORES }),
  ];
  const failed = runs.find(({ exitCode }) => exitCode !== 0);
  if (failed) throw new Error(`A kernel ended with the exit code ${failed.exitCode}.`);
  return runs;
}
