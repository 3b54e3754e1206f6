/** `omp-wasm-ar`: LLVM's `ar`, for systems that have no `ar` that accepts WebAssembly objects. */
import { runAsProcess } from '../shared/process.js';
import { print } from '../shared/report-files.js';
import { host } from '../../toolchain/host/host.js';

runAsProcess(async (words, signal) => {
  const { toolchain, rest } = takeToolchain(words);
  const { succeeded, stdout, stderr } = await host.runTool('ar', ['--format=gnu', ...rest], {
    compiler: await host.findCompiler(toolchain, '.', signal),
    signal,
  });
  await print('stdout', stdout);
  await print('stderr', stderr);
  return succeeded ? 0 : 1;
});

/** It must come first, as in `AR="omp-wasm-ar --toolchain wasm"`. */
function takeToolchain(words: string[]): { toolchain?: string; rest: string[] } {
  const [first = '', ...others] = words;
  if (first === '--toolchain') return { toolchain: others[0] ?? '', rest: others.slice(1) };
  const toolchain = /^--toolchain=(.*)/.exec(first)?.[1];
  return { toolchain, rest: toolchain === undefined ? words : others };
}
