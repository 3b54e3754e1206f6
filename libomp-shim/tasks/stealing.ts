/**
 * Slows a thread that steals tiny tasks. Handing a task to another core costs its creator more than
 * running a tiny one. With fewer steals the backlog fills, and the creator then runs most itself.
 */
import { host } from '../host.js';
import { pause } from '../memory/words.js';
import type { ThreadState } from '../teams/thread-state.js';
import { runQueuedTask } from './running.js';

const TINY_MILLISECONDS = 0.0015;
/** Reading the clock takes as long as a tiny task, so only one steal in this many is timed. */
const STEALS_PER_SAMPLE = 16;
/** In reads of a word. */
const DELAY = 4096;

let stealsUntilSample = STEALS_PER_SAMPLE;
let areTiny = false;

export function runStolenTask(state: ThreadState, task: number): void {
  if (--stealsUntilSample > 0) {
    runQueuedTask(state, task);
  } else {
    stealsUntilSample = STEALS_PER_SAMPLE;
    const start = performance.now();
    runQueuedTask(state, task);
    areTiny = performance.now() - start < TINY_MILLISECONDS && !host.isInstrumented;
  }
  if (areTiny && host.yieldProcessor()) pause(DELAY);
}
