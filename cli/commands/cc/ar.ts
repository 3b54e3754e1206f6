/** `omp-wasm-ar`: LLVM's `ar`, for systems that have no `ar` that accepts WebAssembly objects. */
import { runAsProcess } from '../shared/process.js';
import { print } from '../shared/report-files.js';
import { host } from '../../toolchain/host/host.js';

runAsProcess(async (words, signal) => {
  const { succeeded, stdout, stderr } = await host.runTool('ar', ['--format=gnu', ...words], {
    signal,
  });
  await print('stdout', stdout);
  await print('stderr', stderr);
  return succeeded ? 0 : 1;
});
