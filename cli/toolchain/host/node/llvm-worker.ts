/** A worker thread that runs the WebAssembly tools, one request at a time. */
import fs from 'node:fs';
import { parentPort, workerData } from 'node:worker_threads';
import { ToolchainError } from '../../toolchain-error.js';
import type { Tool, ToolResult } from '../host.js';
import type { LinkedFileSystem } from '../llvm/open-files.js';
import { runLlvm } from '../llvm/run-llvm.js';
import { runLlvmOnWindows } from '../llvm/windows.js';
import { nodeFiles } from './files.js';

export interface LlvmRequest {
  tool: Tool;
  args: readonly string[];
  cwd: string;
  input: string | undefined;
}

/** `failure` is a ToolchainError's message. Any other error ends the worker. */
export type LlvmReply = { result: ToolResult } | { failure: string };

const files: LinkedFileSystem = {
  ...nodeFiles,
  realPath(file) {
    try {
      return fs.realpathSync.native(file);
    } catch {
      // A pipe has none, nor has a file on some of Windows's drives.
      return file;
    }
  },
};

async function answer({ tool, args, ...options }: LlvmRequest): Promise<LlvmReply> {
  const run = process.platform === 'win32' ? runLlvmOnWindows : runLlvm;
  try {
    return { result: await run(workerData as WebAssembly.Module, files, tool, args, options) };
  } catch (error) {
    if (error instanceof ToolchainError) return { failure: error.message };
    throw error;
  }
}

parentPort?.on('message', (request: LlvmRequest) => {
  void answer(request).then((reply) => parentPort?.postMessage(reply));
});
