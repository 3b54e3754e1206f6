/** Peak resident memory: by the number of threads, and over many regions and tasks. */
import { build, gcc, ompWasm, program, run } from './contenders.js';
import { startTable } from './figures.js';

const ALLOWED_MEGABYTES = { base: 60, thread: 10 };
const CASES = [
  { threads: 1, count: 1 },
  { threads: 2, count: 1 },
  { threads: 8, count: 1 },
  { threads: 32, count: 1 },
  { threads: 2, count: 100_000 },
  { threads: 2, count: 1_000_000 },
];

export async function measureMemory(): Promise<void> {
  const source = program('memory.c');
  const commands = [await build(ompWasm, source), await build(gcc, source)];
  const headings = ['Regions and tasks', 'Threads', 'omp-wasm, MB', 'gcc, MB', 'Allowed, MB'];
  const printRow = startTable('Memory', headings);
  for (const { threads, count } of CASES) {
    const megabytes: number[] = [];
    for (const command of commands)
      megabytes.push(Number((await run([...command, String(count)], threads)).stderr) / 1024);
    const allowed =
      (megabytes[1] ?? NaN) + ALLOWED_MEGABYTES.base + threads * ALLOWED_MEGABYTES.thread;
    const cells = [...megabytes, allowed].map((size) => size.toFixed(0));
    printRow(count.toLocaleString('en'), String(threads), ...cells);
  }
}
