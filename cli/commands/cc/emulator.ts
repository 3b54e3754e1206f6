/** `omp-wasm run` as CMake calls an emulator: with the module, and straight after it the arguments. */
import { runCommandLine } from '../parsing/dispatch.js';
import { runAsProcess } from '../shared/process.js';

runAsProcess(
  ([module = '', ...args], signal) => runCommandLine(['run', module, '--', ...args], signal),
  { isRun: true },
);
