/** How near `predict` comes to the measured speed-up on two cores, and how long it takes. */
import fs from 'node:fs';
import path from 'node:path';
import type { PredictReport } from '../../cli/analysis/predict/report.js';
import { run as runModule } from '../../cli/harness/run.js';
import { build } from '../../cli/toolchain/build.js';
import { OMP_WASM, run, scratch } from './contenders.js';
import { geometricMean, median, ratios, startTable, withSpread } from './figures.js';
import { kernelFiles } from './kernels.js';
import type { Plan } from './section.js';

const CORES = 2;
/** Each kernel is repeated until its sequential run takes about this long. */
const SECONDS = 1;

export async function measurePrediction({ rounds, filter }: Plan): Promise<void> {
  const printRow = startTable(
    `Prediction: the speed-up on ${CORES} cores, and the time of the default curve`,
    ['Kernel', 'Predicted', 'Measured', 'Error', 'Model’s time ÷ real', 'Time ÷ sequential'],
  );
  const rows: number[][] = [];
  for (const kernel of kernelFiles(filter)) {
    const once = await time(await moduleOf(kernel, true), 1);
    const source = repeated(kernel, Math.max(Math.round(SECONDS / once), 1));
    const [sequential, parallel] = [await moduleOf(source, true), await moduleOf(source, false)];
    const seconds = { sequential: [] as number[], parallel: [] as number[] };
    for (let round = 0; round < rounds; round++) {
      seconds.sequential.push(await time(sequential, 1));
      seconds.parallel.push(await time(parallel, CORES));
    }
    const prediction = await run([...OMP_WASM, 'predict', source, '-w', '--json', '-']).catch(
      () => undefined,
    );
    if (!prediction) {
      printRow(path.parse(kernel).name, 'none');
      continue;
    }
    const report = JSON.parse(prediction.stdout) as PredictReport;
    const predicted = report.predictions.find(({ cores }) => cores === CORES)?.speedup ?? NaN;
    const measured = ratios(seconds.sequential, seconds.parallel);
    const error = `${(100 * (predicted / median(measured) - 1)).toFixed(0)}%`;
    const row = [report.sequentialWork, prediction.seconds].map(
      (each) => each / median(seconds.sequential),
    );
    printRow(
      path.parse(kernel).name,
      predicted.toFixed(2),
      withSpread(measured),
      error,
      ...row.map((each) => each.toFixed(2)),
    );
    rows.push(row);
  }
  const means = [0, 1].map((column) => geometricMean(rows.map((row) => row[column] ?? NaN)));
  printRow('Geometric mean', '', '', '', ...means.map((mean) => mean.toFixed(2)));
}

function repeated(kernel: string, count: number): string {
  const source = path.join(scratch, `repeated_${path.basename(kernel)}`);
  const main = `int main(void) { for (int i = 0; i < ${count}; i++) kernel(); }`;
  fs.writeFileSync(
    source,
    `#define main kernel\n#include ${JSON.stringify(kernel)}\n#undef main\n${main}\n`,
  );
  return source;
}

async function moduleOf(source: string, sequential: boolean): Promise<Uint8Array> {
  return (await build({ sources: [source], sequential })).module;
}

/** The whole program's time, without starting its threads. */
async function time(module: Uint8Array, threads: number): Promise<number> {
  return (await runModule({ module, threads })).seconds;
}
