import type { KnownDifference } from '../../toolchain/ir/known-differences.js';
import type { Verdict } from '../result.js';

export const ADVICE: Record<Exclude<Verdict, 'pass'>, string> = {
  'build-error':
    'Mend the first error; `omp-wasm build` shows the same messages on your own machine.',
  'wrong-output': 'Compare the two columns. Print only what the task asks for.',
  crash: 'Start at the first place in the list above.',
  timeout:
    'Look for a loop that never ends, or for a thread that spins on a flag which is never set.',
  deadlock: '`omp-wasm diagnose` shows the same on your own machine.',
  'data-race':
    'A race can print the right answer by luck. `omp-wasm diagnose` shows the same on your own machine. No points are given until it is mended.',
  'memory-limit': 'Allocate only what the input needs, and free what a loop allocates.',
  'output-limit': 'Remove debugging output, and look for a loop that prints without end.',
  'not-parallel':
    'Put the work under `#pragma omp parallel for`; `#pragma omp for` alone starts no threads. No points are given without it.',
  'missing-construct':
    'Only code that runs in the tests counts. No points are given until this is met.',
  'too-slow':
    'Put the longest loop in parallel, and keep `critical` and `atomic` out of it; `omp-wasm compare` shows your speed-up.',
  'internal-error': "This is not the submission's fault; check it again.",
};

export const RACE_ADVICE =
  'It passes with fewer threads, so look for a shared variable that threads write without `reduction`, `atomic` or `critical`; `omp-wasm diagnose` finds such races.';

export function knownDifferenceAdvice({ file, line, message }: KnownDifference): string {
  return `The cause may be omp-wasm, at ${file}:${line}: ${message}.`;
}
