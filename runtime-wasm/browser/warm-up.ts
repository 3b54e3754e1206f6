/**
 * Has the browser optimise a program's loops before it starts. V8 and SpiderMonkey optimise a
 * function only once it is hot, never switch to that code inside a running call, and take no hints
 * from a page. But all instances of a module share its code. So a spare instance makes the functions
 * hot, through the loops of warm-up-entries.ts, and waits until they run as optimised code does.
 */
import { ImportKind, readImports, readSections } from '../binary/sections.js';
import { noteOldMemory, reserveMemory } from './memories.js';
import { delay } from './time.js';
import {
  addWarmUpEntries,
  PROBING_EXPORT,
  ROUNDS_EXPORT,
  type WarmUpEntry,
} from './warm-up-entries.js';

/** V8's budget is the same for every function. SpiderMonkey's grows with the function's size. */
const HEATING_ROUNDS = { fixed: 80_000, perByte: 350 };
const PROBING_ROUNDS = 20_000;
/** Optimised code is as fast with the square roots as without. Other code is over 10 times slower. */
const MAX_SLOWDOWN = 3;
/** An engine may never optimise, as while a debugger is open. */
const PATIENCE_MILLISECONDS = 3000;

/** Runs an entry's loop, and returns the milliseconds that it took. */
type Spin = (entry: WarmUpEntry, rounds: number, isProbing?: boolean) => number;

export async function compileWarm(bytes: Uint8Array): Promise<WebAssembly.Module> {
  const changed = addWarmUpEntries(bytes);
  const module = await WebAssembly.compile((changed?.bytes ?? bytes) as BufferSource);
  const spin = changed && spareInstance(module, bytes);
  if (!spin) return module;

  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  const hasTime = (): boolean => performance.now() < deadline;
  for (const entry of changed.entries)
    if (hasTime()) spin(entry, HEATING_ROUNDS.fixed + HEATING_ROUNDS.perByte * entry.bodyBytes);
  for (const entry of changed.entries)
    while (hasTime() && !isOptimised(entry, spin)) await delay(1);
  return module;
}

/** Losing the core only ever adds time, so a wrong yes needs both plain timings to be disturbed. */
function isOptimised(entry: WarmUpEntry, spin: Spin): boolean {
  const before = spin(entry, PROBING_ROUNDS);
  const probing = spin(entry, PROBING_ROUNDS, true);
  return probing <= MAX_SLOWDOWN * Math.min(before, spin(entry, PROBING_ROUNDS));
}

/** It has a memory of its own, and no host. Returns nothing if the browser refuses it. */
function spareInstance(module: WebAssembly.Module, bytes: Uint8Array): Spin | undefined {
  let exports: WebAssembly.Exports;
  try {
    const imports: WebAssembly.Imports = {};
    for (const { module: from, name, kind, limits } of readImports(readSections(bytes))) {
      (imports[from] ??= {})[name] =
        kind === ImportKind.memory ? spareMemory(limits?.minimum ?? 0) : () => {};
    }
    ({ exports } = new WebAssembly.Instance(module, imports));
  } catch {
    // The run meets the same trouble, and reports it.
    return undefined;
  }
  return ({ name, parameters }, rounds, isProbing = false) => {
    (exports[ROUNDS_EXPORT] as WebAssembly.Global).value = rounds;
    (exports[PROBING_EXPORT] as WebAssembly.Global).value = Number(isProbing);
    const zeros = parameters.map((type) => (type === 'i64' ? 0n : 0));
    const start = performance.now();
    (exports[name] as (...values: unknown[]) => unknown)(...zeros);
    return performance.now() - start;
  };
}

function spareMemory(pages: number): WebAssembly.Memory {
  const { memory } = reserveMemory({ initial: pages, least: pages, maximum: pages });
  noteOldMemory(memory);
  return memory;
}
