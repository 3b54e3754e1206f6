/** Programs as students write them, timed by their own `omp_get_wtime`. */
import fs from 'node:fs';
import path from 'node:path';
import { BENCH_FOLDER, build, type Command, ompWasm, run } from './contenders.js';
import { geometricMean, median, ratios, startTable, withSpread } from './figures.js';
import type { Plan } from './section.js';

const TEAMS = [1, 2];

export function kernelFiles(filter: string): string[] {
  const folder = path.join(BENCH_FOLDER, 'kernels');
  return fs
    .readdirSync(folder)
    .filter((file) => /\.c(pp)?$/.test(file) && file.includes(filter))
    .map((file) => path.join(folder, file));
}

export async function measureKernels({ peers, rounds, filter }: Plan): Promise<void> {
  const printRow = startTable('Kernels: our time over a peer’s', [
    'Kernel',
    'gcc’s seconds',
    ...peers.flatMap(({ name }) => TEAMS.map((team) => `${name}, ${team} thr.`)),
    'Speed-up ÷ gcc’s',
  ]);
  const rows: number[][] = [];
  for (const source of kernelFiles(filter)) {
    const commands: Command[] = [];
    for (const contender of [ompWasm, ...peers]) commands.push(await build(contender, source));
    const [ours = [], ...others] = await time(source, commands, rounds);
    const againstPeers = others.flatMap((peer) =>
      peer.map((seconds, team) => ratios(ours[team] ?? [], seconds)),
    );
    const columns = [...againstPeers, ratios(againstPeers[0] ?? [], againstPeers[1] ?? [])];
    const native = (others[0] ?? []).map((seconds) => median(seconds).toFixed(3));
    printRow(path.parse(source).name, native.join(', '), ...columns.map(withSpread));
    rows.push(columns.map(median));
  }
  const means = rows[0]?.map((_, column) => geometricMean(rows.map((row) => row[column] ?? NaN)));
  printRow('Geometric mean', '', ...(means ?? []).map((mean) => mean.toFixed(2)));
}

/** Returns seconds by command, then by team, then by round. */
async function time(source: string, commands: Command[], rounds: number): Promise<number[][][]> {
  const seconds = commands.map(() => TEAMS.map((): number[] => []));
  for (let round = 0; round < rounds; round++) {
    for (const [team, threads] of TEAMS.entries()) {
      const results = new Set<string>();
      for (const [index, command] of commands.entries()) {
        const { stdout, stderr } = await run(command, threads);
        results.add(stdout.split('\n').sort().join('\n'));
        seconds[index]?.[team]?.push(parseFloat(stderr));
      }
      if (results.size > 1) throw new Error(`${source}: the results differ at ${threads} threads`);
    }
  }
  return seconds;
}
