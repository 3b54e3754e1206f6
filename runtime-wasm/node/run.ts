/** Runs a built module on Node's worker threads. */
import { availableParallelism } from 'node:os';
import { runOn, type RunOptions } from '../run.js';
import type { Program } from '../program.js';
import { loadProgram } from '../supervisor/program.js';
import { compileModule } from './engine.js';
import { nodePlatform, threadCapacity } from './platform.js';

export { type Limits, type Outcome, type RunOptions, staticBytesOf } from '../run.js';

/** @throws UsageError if the bytes are not a module that can be run. */
export function compileProgram(module: Uint8Array, name: string): Promise<Program> {
  return loadProgram(module, name, compileModule);
}

/**
 * @param processors What the program sees as the number of cores. Each rank of a job gets a share.
 */
export function run(
  options: RunOptions,
  processors = availableParallelism(),
): ReturnType<typeof runOn> {
  const host = {
    platform: nodePlatform,
    processors,
    threadCapacity: threadCapacity(options.environment?.OMP_WASM_MAX_THREADS),
  };
  return runOn(host, options);
}
