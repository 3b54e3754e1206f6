/** What a student is told to try after each kind of failure. judgement.ts adds what it costs. */
import type { KnownDifference } from '../../toolchain/ir/known-differences.js';
import type { Verdict } from '../result.js';

export const ADVICE: Record<Exclude<Verdict, 'pass'>, string> = {
  'build-error': 'Fix the first error. `omp-wasm build` shows the same messages on your computer.',
  'wrong-output': 'Compare the two columns. Print only what the task asks for.',
  crash: 'Look first at the top line of your code in the list above.',
  timeout:
    'Look for a loop that never ends, or for a thread that waits in a loop for a flag that is never set.',
  deadlock: 'Run `omp-wasm diagnose` on your computer to see what each thread waits for.',
  'data-race':
    'A program with a data race can print the right answer by luck. `omp-wasm diagnose` shows the race on your computer.',
  'memory-limit': 'Allocate only what the input needs, and free what a loop allocates.',
  'output-limit': 'Remove debugging output, and look for a loop that never stops printing.',
  'not-parallel':
    'Put the work under `#pragma omp parallel for`; `#pragma omp for` alone starts no threads.',
  'missing-construct': 'Only code that runs in the tests counts.',
  'too-slow':
    'Make the slowest loop parallel, and keep `critical` and `atomic` out of it; `omp-wasm compare` shows your speed-up.',
  'internal-error': 'This is a failure of omp-wasm, not of the submission. Run the check again.',
};

export const RACE_ADVICE =
  'It passes with fewer threads, so look for a shared variable that threads write without `reduction`, `atomic` or `critical`; `omp-wasm diagnose` finds such races.';

export function knownDifferenceAdvice({ file, line, message }: KnownDifference): string {
  return `The cause may be omp-wasm, at ${file}:${line}: ${message}.`;
}
