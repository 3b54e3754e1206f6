/** Whole programs, each timed by its own timer. */
import path from 'node:path';
import { BENCH_FOLDER, build, type Command, gccAtBest, ompWasm, run } from './contenders.js';
import { geometricMean, median, ratios, startTable, withSpread } from './figures.js';
import { type Program, readPrograms, resultOf, timeOf } from './programs.js';
import type { Plan } from './section.js';

export const KERNELS = path.join(BENCH_FOLDER, 'kernels');

export function kernelFiles(filter: string): string[] {
  return readPrograms(KERNELS, filter).flatMap(({ folder, sources }) =>
    sources.map((source) => path.join(folder, source)),
  );
}

export async function measureKernels(plan: Plan): Promise<void> {
  const { nodes, programs, filter, otherVersion } = plan;
  const names = [
    ...nodes.map(({ version }) => `Node ${version.slice(1).split('.')[0] ?? ''}`),
    ...(otherVersion ? ['The other version'] : []),
    gccAtBest.name,
  ];
  for (const threads of plan.teams) {
    const title = `Time over that of gcc -O2, on ${threads} thr.`;
    const printRow = startTable(title, ['Program', 'gcc’s time', ...names]);
    const rows: number[][] = [];
    for (const program of readPrograms(programs, filter)) {
      try {
        const commands = await buildAll(program, plan);
        const [native = [], ...others] = await time(program, commands, threads, plan.rounds);
        const columns = others.map((times) => ratios(times, native));
        printRow(program.name, median(native).toFixed(3), ...columns.map(withSpread));
        rows.push(columns.map(median));
      } catch (error) {
        printRow(program.name, 'failed');
        console.error((error as Error).message.slice(0, 2000));
        process.exitCode = 1;
      }
    }
    const columns = names.map((_, column) => rows.map((row) => row[column] ?? NaN));
    printRow('Geometric mean', '', ...columns.map((each) => geometricMean(each).toFixed(2)));
    printRow('Largest', '', ...columns.map((each) => Math.max(...each).toFixed(2)));
  }
}

/** `gcc -O2` comes first, and `gccAtBest` last. */
async function buildAll(program: Program, plan: Plan): Promise<Command[]> {
  const { peers, nodes, otherVersion } = plan;
  const inputs = [...program.sources, ...program.flags];
  const [, ...ours] = await build(ompWasm, inputs, program.folder);
  return [
    await build(peers[0], inputs, program.folder),
    ...nodes.map(({ file }): Command => [file, ...ours]),
    ...(otherVersion ? [await build(otherVersion, inputs, program.folder)] : []),
    await build(gccAtBest, inputs, program.folder),
  ];
}

/** Returns times by command, then by round. */
async function time(
  program: Program,
  commands: Command[],
  threads: number,
  rounds: number,
): Promise<number[][]> {
  const times = commands.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    const results = new Set<string>();
    for (const [index, command] of commands.entries()) {
      const ran = await run([...command, ...program.args], threads, program.folder);
      // With -march=native gcc fuses multiplications with additions, which changes results.
      if (index < commands.length - 1) results.add(resultOf(program, ran));
      times[index]?.push(timeOf(program, ran));
    }
    if (results.size > 1) throw new Error(`${program.name}: the results differ`);
  }
  return times;
}
