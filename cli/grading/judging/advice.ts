/** What a student is told to try after each kind of failure. judgement.ts adds what it costs. */
import type { KnownDifference } from '../../toolchain/ir/known-differences.js';
import type { Verdict } from '../result.js';
import type { Shortfall } from './work/shortfall.js';

export const ADVICE: Record<Exclude<Verdict, 'pass'>, string> = {
  'build-error': 'Fix the first error. `omp-wasm build` shows the same messages on your computer.',
  'wrong-output': 'Compare the two columns. Print only what the task asks for.',
  crash: 'Look first at the top line of your code in the list above.',
  timeout:
    'Look for a loop that never ends, or for a thread that waits in a loop for a flag that is never set.',
  deadlock: 'Run `omp-wasm diagnose` on your computer to see what each thread waits for.',
  'data-race':
    'A program with a data race can print the right answer by luck. `omp-wasm diagnose` shows the race on your computer, and looks for a fix.',
  'memory-limit': 'Allocate only what the input needs, and free what a loop allocates.',
  'output-limit': 'Remove debugging output, and look for a loop that never stops printing.',
  'not-parallel':
    'Put the work under `#pragma omp parallel for`; `#pragma omp for` alone starts no threads.',
  'missing-construct': 'Only code that runs in the tests counts.',
  'too-slow':
    'Make the slowest loop parallel, and keep `critical` and `atomic` out of it; `omp-wasm compare` shows your speed-up.',
  'internal-error': 'This is a failure of omp-wasm, not of the submission. Run the check again.',
};

// prettier-ignore
export const SHARING_ADVICE: Record<Shortfall['kind'], string> = {
  serial: 'Put the loop that does the work under `#pragma omp parallel for`.',
  alone: 'Give this region several threads: look at its `if` and `num_threads`, and at `omp_set_num_threads`.',
  member: 'Divide the work with `#pragma omp for`, and take it out of `master` or a test of the thread number.',
  single: 'Divide the work with `#pragma omp for`, or make tasks of its parts inside the `single` block.',
  loop: 'Use smaller chunks, or cut the work into several iterations or sections of about the same size.',
  task: 'Make several tasks that do not depend on each other, and wait for them only after all are made.',
  lock: 'Compute outside the `critical` or lock, and only update the shared variable inside it. `reduction` may do that for you.',
  ordered: 'Compute before the `ordered` block, and keep in it only what must happen in order.',
  repeated: 'To divide a loop among the threads, put `#pragma omp for` before it, or write `parallel for`.',
};

export const IDLE_CONSTRUCT_ADVICE = 'Use it in the loop or the region that does the work.';

export const RACE_ADVICE =
  'It passes with fewer threads, so look for a shared variable that threads write without `reduction`, `atomic` or `critical`; `omp-wasm diagnose` finds such races.';

export function knownDifferenceAdvice({ file, line, message }: KnownDifference): string {
  return `The cause may be omp-wasm, at ${file}:${line}: ${message}.`;
}
