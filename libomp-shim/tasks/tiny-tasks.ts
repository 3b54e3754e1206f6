/**
 * Handing a tiny task to another core costs its creator more than running it. So members at a
 * barrier time some of the tasks that they run. While those are tiny, the team's queues are kept
 * short (see throttle.ts) and thieves slow down, so that creators run most tasks themselves.
 */
import { host } from '../host.js';
import { get, update } from '../memory/words.js';
import { Team } from '../teams/team.js';
import type { ThreadState } from '../teams/thread-state.js';
import { runQueuedTask } from './running.js';
import { Task } from './task.js';

const TINY_MILLISECONDS = 0.0015;
/** Reading the clock takes as long as a tiny task, so only one in this many is timed. */
const TASKS_PER_SAMPLE = 16;

let tasksUntilSample = TASKS_PER_SAMPLE;

/** Returns whether the thread should wait a little before it takes another. */
export function runTaskAtBarrier(state: ThreadState, task: number): boolean {
  const isStolen = get(task + Task.source) !== state.member;
  const areTiny = state.team + Team.hasTinyTasks;
  // The order of tasks on one thread, or in a serial run, must not depend on the clock.
  if (state.size === 1 || host.isInstrumented || --tasksUntilSample > 0) {
    runQueuedTask(state, task);
  } else {
    tasksUntilSample = TASKS_PER_SAMPLE;
    const start = performance.now();
    runQueuedTask(state, task);
    update(areTiny, Number(performance.now() - start < TINY_MILLISECONDS));
  }
  return isStolen && get(areTiny) !== 0;
}
