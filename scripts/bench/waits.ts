/** How long a user waits for a build and for a start, against the time allowed for each. */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { build, type Command, gcc, ompWasm, program, run, scratch } from './contenders.js';
import { median, ratios, startTable, withSpread } from './figures.js';
import { measureFirstRuns } from './first-run.js';
import type { Plan } from './section.js';
import { measureTeams } from './teams.js';

const BARE_NODE: Command = [process.execPath, '-e', '0'];
/** These runs are short, so they can be many. */
const ROUNDS_FACTOR = 3;

interface Wait {
  name: string;
  nextCommand: () => Command;
  /** The allowance is the sum of these commands' times, each times its factor. */
  allowance: [number, Command][];
}

export async function measureWaits(plan: Plan): Promise<void> {
  await measureAllowedWaits(plan);
  await measureTeams(plan);
  await measureFirstRuns(plan);
}

async function measureAllowedWaits({ rounds, filter }: Plan): Promise<void> {
  const hello = await build(ompWasm, program('hello.c'));
  const waits: Wait[] = [
    buildWait('Build C: 4 × gcc + Node', 'hello.c', 4),
    buildWait('Build C++: 1.5 × g++ + Node', 'streams.cpp', 1.5),
    { name: 'Start: 2.5 × Node', nextCommand: () => hello, allowance: [[2.5, BARE_NODE]] },
  ];
  const chosen = waits.filter(({ name }) => name.includes(filter));
  if (chosen.length === 0) return;
  const headings = ['Wait, and its allowance     ', 'omp-wasm, s', 'Allowed, s', 'Ratio'];
  const printRow = startTable('Uncached builds, and a start on 2 threads', headings);
  for (const { name, nextCommand, allowance } of chosen) {
    const [taken, allowed]: [number[], number[]] = [[], []];
    await run(nextCommand(), 2);
    for (let round = 0; round < ROUNDS_FACTOR * rounds; round++) {
      taken.push((await run(nextCommand(), 2)).seconds);
      let total = 0;
      for (const [factor, command] of allowance) total += factor * (await run(command)).seconds;
      allowed.push(total);
    }
    const seconds = [taken, allowed].map((samples) => median(samples).toFixed(3));
    printRow(name, ...seconds, withSpread(ratios(taken, allowed)));
  }
}

function buildWait(name: string, file: string, factor: number): Wait {
  const output = path.join(scratch, 'built');
  const nextCommand = (): Command => {
    // The code itself differs, so that neither the object nor the module is in the cache.
    const source = path.join(scratch, file);
    const unique = `const char *unique = "${randomUUID()}";\n`;
    fs.writeFileSync(source, fs.readFileSync(program(file), 'utf8') + unique);
    return ompWasm.buildCommand([source], output);
  };
  const native = gcc.buildCommand([program(file)], output);
  return {
    name,
    nextCommand,
    allowance: [
      [factor, native],
      [1, BARE_NODE],
    ],
  };
}
