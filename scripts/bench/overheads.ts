/** What each construct costs, against whichever of libgomp and libomp does it better. */
import { build, type Command, ompWasm, program, run } from './contenders.js';
import { geometricMean, median, ratios, startTable, withSpread } from './figures.js';
import type { Plan } from './section.js';

const TEAMS = [2, 8];
/** An overhead is a difference of two times, and below this it is lost in their noise. */
const RESOLUTION_SECONDS = 5e-9;

/** For each construct: seconds by contender, then by round. */
type Samples = Map<string, number[][]>;

export async function measureOverheads({ peers, rounds, filter }: Plan): Promise<void> {
  const contenders = [ompWasm, ...peers];
  const commands: Command[] = [];
  for (const contender of contenders)
    commands.push([...(await build(contender, program('overheads.c'))), filter]);
  for (const threads of TEAMS) {
    const printRow = startTable(`Overheads at ${threads} threads`, [
      'Construct',
      ...contenders.map(({ name }) => `${name}, µs`),
      'Over the best peer',
    ]);
    const medians: number[] = [];
    for (const [name, samples] of await sample(commands, threads, rounds)) {
      const [ours = [], ...others] = samples;
      const best = others.reduce((left, right) => (median(right) < median(left) ? right : left));
      const microseconds = samples.map((seconds) => (1e6 * median(seconds)).toPrecision(3));
      printRow(name, ...microseconds, withSpread(ratios(ours, best)));
      if (!name.endsWith('cold')) medians.push(median(ratios(ours, best)));
    }
    printRow(
      'Geometric mean, warm',
      ...contenders.map(() => ''),
      geometricMean(medians).toFixed(2),
    );
  }
}

async function sample(commands: Command[], threads: number, rounds: number): Promise<Samples> {
  const samples: Samples = new Map();
  for (let round = 0; round < rounds; round++) {
    for (const [index, command] of commands.entries()) {
      const { stdout } = await run(command, threads);
      for (const [, name = '', seconds] of stdout.matchAll(/(.+)\t(.+)/g)) {
        const lists = samples.get(name) ?? commands.map((): number[] => []);
        lists[index]?.push(Math.max(Number(seconds), RESOLUTION_SECONDS));
        samples.set(name, lists);
      }
    }
  }
  return samples;
}
