/** What one call of each hot library routine costs, beside glibc's. */
import { build, type Command, ompWasm, program, run } from './contenders.js';
import { median, ratios, startTable, withSpread } from './figures.js';
import type { Plan } from './section.js';

export async function measureLibrary({ peers, otherVersion, rounds, filter }: Plan): Promise<void> {
  const commands: Command[] = [];
  for (const contender of [peers[0], ompWasm, ...(otherVersion ? [otherVersion] : [])])
    commands.push([...(await build(contender, program('library.c'))), filter]);

  /** For each routine: seconds by contender, then by round. */
  const samples = new Map<string, number[][]>();
  for (let round = 0; round < rounds; round++) {
    for (const [index, command] of commands.entries()) {
      for (const [, name = '', seconds] of (await run(command)).stdout.matchAll(/(.+)\t(.+)/g)) {
        const lists = samples.get(name) ?? commands.map((): number[] => []);
        lists[index]?.push(Number(seconds));
        samples.set(name, lists);
      }
    }
  }

  const names = ['omp-wasm', ...(otherVersion ? ['The other version'] : [])];
  const printRow = startTable('Time of a call over glibc’s', ['Routine', 'glibc, ns', ...names]);
  for (const [name, [native = [], ...others]] of samples) {
    const columns = others.map((seconds) => withSpread(ratios(seconds, native)));
    printRow(name, (1e9 * median(native)).toFixed(1), ...columns);
  }
}
