/**
 * Gets shared memories from a browser, and sees that they go back. A memory is freed only once every
 * worker that had it has collected its garbage, and V8 does not count shared memory as a reason to.
 */
import { WASM_PAGE_BYTES } from '../abi.js';
import { UsageError } from '../usage-error.js';
import { delay } from './time.js';

/** How much a worker may keep of runs that have ended. Each memory also takes gigabytes of addresses. */
const MAX_KEPT = { bytes: 256 << 20, memories: 16 };
/** Engines do count plain buffers. These are never written, so they take no real memory. */
const BALLAST_BYTES = 128 << 20;
const COLLECTION = { attempts: 20, milliseconds: 5 };

interface OldMemories {
  kept: Set<{ bytes: number }>;
  seen: WeakSet<WebAssembly.Memory>;
  registry: FinalizationRegistry<{ bytes: number }>;
}

/** It outlasts an evaluation of the script, and so has no closure, which would keep that alive. */
function oldMemories(): OldMemories {
  const kept = new Set<{ bytes: number }>();
  return ((globalThis as { oldMemories?: OldMemories }).oldMemories ??= {
    kept,
    seen: new WeakSet(),
    registry: new FinalizationRegistry(kept.delete.bind(kept)),
  });
}

/** Call when this worker is about to let go of a memory. */
export function noteOldMemory(memory: WebAssembly.Memory): void {
  const { kept, seen, registry } = oldMemories();
  if (seen.has(memory)) return;
  const record = { bytes: memory.buffer.byteLength };
  seen.add(memory);
  kept.add(record);
  registry.register(memory, record);
}

/** Provokes a collection if this worker keeps too much. Returns whether it keeps little afterwards. */
export async function freeOldMemories(): Promise<boolean> {
  for (let attempt = 0; attempt < COLLECTION.attempts && keepsTooMuch(); attempt++) {
    try {
      // A minifier would remove a plain `new`.
      Reflect.construct(ArrayBuffer, [BALLAST_BYTES]);
    } catch {
      // An engine collects before it refuses.
    }
    await delay(COLLECTION.milliseconds);
  }
  return !keepsTooMuch();
}

function keepsTooMuch(): boolean {
  const { kept } = oldMemories();
  const bytes = [...kept].reduce((total, record) => total + record.bytes, 0);
  return bytes > MAX_KEPT.bytes || kept.size > MAX_KEPT.memories;
}

/**
 * A shared memory reserves its maximum at once, which a small device refuses. So this halves it.
 * @throws UsageError if not even `least` can be had.
 */
export function reserveMemory(pages: Record<'initial' | 'least' | 'maximum', number>): {
  memory: WebAssembly.Memory;
  maximum: number;
} {
  const { initial, least } = pages;
  for (let { maximum } = pages; ; maximum = Math.max(Math.ceil(maximum / 2), least)) {
    try {
      return { memory: new WebAssembly.Memory({ initial, maximum, shared: true }), maximum };
    } catch (error) {
      // V8 throws a RangeError, and SpiderMonkey an Error or a string.
      if (error instanceof TypeError) throw error;
      if (maximum > least) continue;
      const megabytes = Math.ceil((maximum * WASM_PAGE_BYTES) / 2 ** 20);
      throw new UsageError(
        `this browser refused the ${megabytes} MB that the program needs to start, for its global and static variables and its stack; make large arrays smaller, or close other tabs`,
      );
    }
  }
}
