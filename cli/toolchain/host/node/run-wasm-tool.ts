/** Runs the WebAssembly tools in worker threads, which have a large stack and can be stopped. */
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { packageRoot } from '../../../../runtime-wasm/node/package-root.js';
import { compileTrustedModule } from '../../../../runtime-wasm/node/v8-flags.js';
import { ToolchainError } from '../../toolchain-error.js';
import type { Tool, ToolOptions, ToolResult } from '../host.js';
import type { LlvmReply, LlvmRequest } from './llvm-worker.js';

/** Enough that the module's own stack of 8 MB, which is the native clang's too, ends first. */
const STACK_MEGABYTES = 128;
/** An idle worker still holds the memory of its last tools, so it does not stay for long. */
const IDLE_MILLISECONDS = 1000;

/** All workers share it, and the machine code that V8 has made for it so far. */
let compiled: WebAssembly.Module | undefined;
const idle = new Map<Worker, NodeJS.Timeout>();

export async function runWasmTool(
  moduleFile: string,
  tool: Tool,
  args: readonly string[],
  { cwd = '.', input, signal }: ToolOptions,
): Promise<ToolResult> {
  signal?.throwIfAborted();
  const worker = takeIdleWorker() ?? startWorker(moduleFile);
  const request: LlvmRequest = { tool, args, cwd: path.resolve(cwd), input };
  worker.postMessage(request);
  let reply: LlvmReply;
  try {
    [reply] = (await once(worker, 'message', { signal })) as [LlvmReply];
  } catch (error) {
    // The caller removes the scratch folder next, so nothing may still write there.
    await worker.terminate();
    signal?.throwIfAborted();
    throw new ToolchainError(`${tool} failed: ${(error as Error).message}`, { cause: error });
  }
  keepIdle(worker);
  if ('failure' in reply) throw new ToolchainError(reply.failure);
  return reply.result;
}

function startWorker(moduleFile: string): Worker {
  compiled ??= compileTrustedModule(fs.readFileSync(moduleFile));
  return new Worker(path.join(packageRoot, 'dist', 'bundle', 'llvm-worker.cjs'), {
    workerData: compiled,
    execArgv: [],
    env: {},
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
  });
}

function takeIdleWorker(): Worker | undefined {
  const [worker] = idle.keys();
  if (!worker) return undefined;
  clearTimeout(idle.get(worker));
  idle.delete(worker);
  worker.ref();
  return worker;
}

function keepIdle(worker: Worker): void {
  worker.unref();
  const end = (): void => {
    idle.delete(worker);
    void worker.terminate();
  };
  idle.set(worker, setTimeout(end, IDLE_MILLISECONDS).unref());
}
