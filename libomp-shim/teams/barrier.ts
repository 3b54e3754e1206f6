/**
 * `Team.outstanding` counts the members yet to arrive plus the unfinished tasks. Whoever takes it to
 * zero refills it and then flips the sense in `Team.signal`, on which the others wait. The sense
 * cannot flip again before all have seen it, as the next barrier needs them too.
 *
 * A thread that cancels the region never arrives, so a cancelled barrier never completes, and those
 * who wait in it can safely take their arrival back.
 */
import { host } from '../host.js';
import { add, load, pause, set, update, xor } from '../memory/words.js';
import { awaitChange, napUntilChange, wakeSleepers } from '../sync/waiting.js';
import { takeAnyTask } from '../tasks/queues.js';
import { runTaskAtBarrier } from '../tasks/tiny-tasks.js';
import { clearBacklogLimit } from '../tasks/throttle.js';
import type { ThreadState } from './thread-state.js';
import { Signal, Team } from './team.js';

const STEAL_DELAY = { polls: 8192, milliseconds: 0.2 };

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
  update(team + Team.hasTinyTasks, 0);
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
    if (isOpen(seen, sense) && !(task = takeAnyTask(state, sense)))
      awaitChange(team + Team.signal, seen, state.spins);
    add(team + Team.idle, -1);
  }
  if (task && runTaskAtBarrier(state, task)) delayNextSteal(state, sense);
}

/** With more threads than cores, the tasks' creator needs the thief's core. */
function delayNextSteal(state: ThreadState, sense: number): void {
  if (state.size <= host.settings.processors) return pause(STEAL_DELAY.polls);
  if (state.credit > 0 && subtractOutstanding(state, 0)) return;
  const seen = load(state.team + Team.signal);
  if (isOpen(seen, sense)) napUntilChange(state.team + Team.signal, seen, STEAL_DELAY.milliseconds);
}

function isOpen(signal: number, sense: number): boolean {
  return (signal & (Signal.sense | Signal.cancelled)) === sense;
}
