#!/usr/bin/env node
/** `omp-wasm-ar`: LLVM's `ar`, for systems whose own is missing or does not take WebAssembly objects. */
import { runAsProcess } from '../shared/process.js';
import { print } from '../shared/report-files.js';
import { runTool } from '../../toolchain/host/tools.js';

runAsProcess(async (words, signal) => {
  const { succeeded, stdout, stderr } = await runTool('ar', ['--format=gnu', ...words], { signal });
  await print('stdout', stdout);
  await print('stderr', stderr);
  return succeeded ? 0 : 1;
});
