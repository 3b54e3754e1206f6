/** The whole command's time for programs with large teams, beside gcc and another version. */
import path from 'node:path';
import { packageRoot } from '../../runtime-wasm/node/package-root.js';
import { build, gcc, ompWasm, program, run } from './contenders.js';
import { median, ratios, startTable, withSpread } from './figures.js';
import type { Plan } from './section.js';

export const GREETING = path.join('samples', 'regions', 'hello.c');

const CASES: [name: string, source: string, threads: number][] = [
  ['Team of 256: greeting', path.join(packageRoot, GREETING), 256],
  ['Team of 1,000: greeting', path.join(packageRoot, GREETING), 1000],
  ['Team of 256: barrier', program('barrier.c'), 256],
  ['Teams of 1 to 256: sweep', program('sweep.c'), 256],
];

export async function measureTeams({ rounds, filter, otherVersion }: Plan): Promise<void> {
  const cases = CASES.filter(([name]) => name.includes(filter));
  if (cases.length === 0) return;
  const printRow = startTable('Large teams', [
    'Program                 ',
    'gcc, s',
    'omp-wasm, s',
    ...(otherVersion ? ['Other version, s', 'Ratio to it'] : []),
  ]);
  const contenders = [gcc, ompWasm, ...(otherVersion ? [otherVersion] : [])];
  for (const [name, source, threads] of cases) {
    const commands = [];
    for (const contender of contenders) commands.push(await build(contender, source));
    const samples = commands.map((): number[] => []);
    const outputs = new Set<string>();
    for (let round = 0; round < rounds; round++) {
      for (const [index, command] of commands.entries()) {
        const { stdout, seconds } = await run(command, threads);
        outputs.add(stdout.split('\n').sort().join('\n'));
        samples[index]?.push(seconds);
      }
    }
    if (outputs.size > 1) throw new Error(`${name}: the outputs differ`);
    const [, ours = [], other] = samples;
    const seconds = samples.map((each) => median(each).toFixed(3));
    printRow(name, ...seconds, ...(other ? [withSpread(ratios(ours, other))] : []));
  }
}
