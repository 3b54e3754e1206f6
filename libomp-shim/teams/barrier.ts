/**
 * `Team.outstanding` counts the members yet to arrive plus the unfinished tasks. Whoever takes it to
 * zero refills it and then flips the sense in `Team.signal`, on which the others wait. The sense
 * cannot flip again before all have seen it, as the next barrier needs them too.
 *
 * A thread that cancels the region never arrives, so a cancelled barrier never completes, and those
 * who wait in it can safely take their arrival back.
 */
import { add, get, load, set, update, xor } from '../memory/words.js';
import { awaitChange, wakeSleepers } from '../sync/waiting.js';
import { takeAnyTask } from '../tasks/queues.js';
import { runQueuedTask } from '../tasks/running.js';
import { runStolenTask } from '../tasks/stealing.js';
import { Task } from '../tasks/task.js';
import { clearBacklogLimit } from '../tasks/throttle.js';
import type { ThreadState } from './thread-state.js';
import { Signal, Team } from './team.js';

/** Returns whether the region has been cancelled. */
export function barrier(state: ThreadState): boolean {
  const signal = state.team + Team.signal;
  let seen = load(signal);
  if (seen & Signal.cancelled) return leaveCancelledBarrier(state, 0);
  const sense = seen & Signal.sense;
  if (subtractOutstanding(state, 1)) return false;
  for (; (seen & Signal.sense) === sense; seen = load(signal)) {
    if (seen & Signal.cancelled) return leaveCancelledBarrier(state, 1);
    if (seen & Signal.hasTasks) helpWithTasks(state, sense);
    else awaitChange(signal, seen, state.spins);
  }
  return false;
}

/** Returns whether this completed the barrier. */
function subtractOutstanding(state: ThreadState, arrivals: number): boolean {
  const { team } = state;
  const units = arrivals + state.credit;
  state.credit = 0;
  clearBacklogLimit();
  if (add(team + Team.outstanding, -units) !== units) return false;
  set(team + Team.outstanding, state.size);
  update(team + Team.isWorkCancelled, 0);
  wakeSleepers(team + Team.signal, xor(team + Team.signal, Signal.sense));
  return true;
}

function leaveCancelledBarrier(state: ThreadState, arrivals: number): true {
  add(state.team + Team.outstanding, arrivals - state.credit);
  state.credit = 0;
  return true;
}

/**
 * Runs one task, or waits for the team's signal. `wakeIdleMembers` explains why no wake-up is
 * lost.
 */
function helpWithTasks(state: ThreadState, sense: number): void {
  const { team } = state;
  let task = takeAnyTask(state, sense);
  if (!task) {
    if (state.credit > 0 && subtractOutstanding(state, 0)) return;
    add(team + Team.idle, 1);
    const seen = load(team + Team.signal);
    const isOpen = (seen & (Signal.sense | Signal.cancelled)) === sense;
    if (isOpen && !(task = takeAnyTask(state, sense)))
      awaitChange(team + Team.signal, seen, state.spins);
    add(team + Team.idle, -1);
  }
  if (!task) return;
  if (get(task + Task.source) === state.member) runQueuedTask(state, task);
  else runStolenTask(state, task);
}
