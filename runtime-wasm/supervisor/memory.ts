/** Makes a job's memory, and works out how much of it the heap may have. */
import { DEFAULT_STACK_BYTES } from '../../libomp-shim/settings/settings.js';
import { WASM_PAGE_BYTES } from '../abi.js';
import type { SupervisorPlatform } from '../platform.js';
import type { WorkerSetup } from '../protocol.js';
import type { Job } from './job.js';

/** What a thread may take beside its stack, and the heap's unused edge. */
const THREAD_EXTRA_BYTES = 1 << 20;

export function createMemory(
  { program, settings, memoryLimit }: Job,
  platform: SupervisorPlatform,
): Pick<WorkerSetup, 'memory' | 'memoryLimit' | 'mainStackBytes'> {
  const mainStackBytes = Math.max(settings.stackBytes ?? 0, DEFAULT_STACK_BYTES);
  const threadBytes = mainStackBytes + THREAD_EXTRA_BYTES;
  // The guest's heap enforces the limit. The maximum also stops a program that grows the memory
  // directly. A foreign guest knows of no limit, so its whole memory is held to it.
  const maxPages = program.foreignCalls
    ? Math.floor(memoryLimit / WASM_PAGE_BYTES)
    : Math.ceil((memoryLimit + (settings.threadCapacity + 1) * threadBytes) / WASM_PAGE_BYTES);
  const { initial } = program.pages;
  const maximum = Math.min(program.pages.maximum, maxPages);
  const least = initial + Math.ceil((2 * threadBytes) / WASM_PAGE_BYTES);
  const given = platform.reserveMemory?.({ initial, least, maximum }) ?? {
    memory: new WebAssembly.Memory({ initial, maximum, shared: true }),
    maximum,
  };
  if (given.maximum === maximum) return { memory: given.memory, memoryLimit, mainStackBytes };

  // The heap must meet its limit before the memory's end, as only then does it say so.
  const freeBytes = (given.maximum - initial) * WASM_PAGE_BYTES;
  const stackBytes = ((settings.threads[0] ?? settings.processors) + 1) * threadBytes;
  const fitting = given.maximum * WASM_PAGE_BYTES - Math.min(stackBytes, freeBytes / 2);
  return { memory: given.memory, memoryLimit: Math.min(memoryLimit, fitting), mainStackBytes };
}
