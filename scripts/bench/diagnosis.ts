/** How much longer the kernels take under `diagnose`, and under ThreadSanitizer with Archer. */
import path from 'node:path';
import { localConfig } from '../../cli/harness/local-config.js';
import { record } from '../../cli/harness/recording.js';
import { readEvidence } from '../../cli/analysis/diagnose/evidence.js';
import { instrumentation } from '../../cli/analysis/diagnose/instrument/instrumentation.js';
import { Sites } from '../../cli/toolchain/ir/analysis/sites.js';
import { build as buildModule, type BuildOptions } from '../../cli/toolchain/build.js';
import { compileProgram } from '../../runtime-wasm/run.js';
import { archer, build, clang, type Contender, isInstalled, run } from './contenders.js';
import { geometricMean, median, ratios, startTable, withSpread } from './figures.js';
import { kernelFiles } from './kernels.js';
import type { Plan } from './section.js';

const THREADS = 2;
const MAX_SECONDS = 60;

/** Runs a program once, and returns its seconds. */
type Timer = () => Promise<number>;

export async function measureDiagnosis({ rounds, filter }: Plan): Promise<void> {
  if (!(await isInstalled(archer))) {
    console.log('\nDiagnosis is left out, as clang-22 with ThreadSanitizer is not installed.');
    return;
  }
  const printRow = startTable(
    `Diagnosis: time with race detection over time without, on ${THREADS} threads`,
    ['Kernel', 'diagnose', 'Archer', 'Ours ÷ Archer’s'],
  );
  const rows: number[][] = [];
  for (const source of kernelFiles(filter)) {
    const timers = [
      await inWasm({ sources: [source], instrumentation: instrumentation(new Sites()) }),
      await inWasm({ sources: [source] }),
      await natively(archer, source),
      await natively(clang, source),
    ];
    const seconds = timers.map((): number[] => []);
    for (let round = 0; round < rounds; round++)
      for (const [index, timer] of timers.entries()) seconds[index]?.push(await timer());
    const [instrumented = [], plain = [], sanitised = [], native = []] = seconds;
    const [ours, peer] = [ratios(instrumented, plain), ratios(sanitised, native)];
    const columns = [ours, peer, ratios(ours, peer)];
    printRow(path.parse(source).name, ...columns.map(withSpread));
    rows.push(columns.map(median));
  }
  const means = rows[0]?.map((_, column) => geometricMean(rows.map((row) => row[column] ?? NaN)));
  printRow('Geometric mean', ...(means ?? []).map((mean) => mean.toFixed(2)));
}

async function inWasm(options: BuildOptions): Promise<Timer> {
  const program = await compileProgram((await buildModule(options)).module, 'the kernel');
  return async () => {
    const config = localConfig({}, MAX_SECONDS);
    const { outcome, notes, seconds } = await record(program, config, { threads: THREADS });
    if (outcome.kind !== 'exit' || readEvidence(notes).limitations.length > 0)
      throw new Error(`${options.sources.join()} was not diagnosed to its end (${outcome.kind})`);
    return seconds;
  };
}

async function natively(contender: Contender, source: string): Promise<Timer> {
  const command = await build(contender, source);
  return async () => (await run(command, THREADS)).seconds;
}
