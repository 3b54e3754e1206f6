/** Running a task, completing it, and running others while one waits. */
import { guest, host } from '../host.js';
import { add, get, load } from '../memory/words.js';
import { publishChildless } from '../shortcuts.js';
import { awaitChange } from '../sync/waiting.js';
import { isTaskCancelled } from '../teams/cancel.js';
import type { ThreadState } from '../teams/thread-state.js';
import { Team } from '../teams/team.js';
import { dropDependenceTable, releaseDependants } from './dependences.js';
import { isLastToReachEvent } from './events.js';
import { Group } from './group.js';
import { addChildRef, beginTask, dropChildRef, dropSelfRef } from './lifetime.js';
import { takeDescendant, wakeIdleMembers } from './queues.js';
import { addFlag, hasFlag, Ref, Task, TaskFlag } from './task.js';
import { clearBacklogLimit, publishBacklogLimit } from './throttle.js';

/** A thread raises `Team.outstanding` by this much at once, as the word is contended. */
const CREDIT_BATCH = 16;

/** Makes the task's parent, taskgroup and team wait for it. */
export function countTask(state: ThreadState, task: number): void {
  addFlag(task, TaskFlag.counted);
  addChildRef(state);
  publishChildless(false);
  const group = get(task + Task.group);
  if (group) add(group + Group.unfinished, 1);
  if (state.credit === 0) add(state.team + Team.outstanding, (state.credit = CREDIT_BATCH));
  state.credit--;
  clearBacklogLimit();
}

export function runQueuedTask(state: ThreadState, task: number): void {
  if (hasFlag(task, TaskFlag.hasRun)) {
    complete(state, task);
  } else {
    beginTask(state, task);
    publishBacklogLimit(state);
    runBegunTask(state, get(task + Task.routine), get(task + Task.data));
  }
}

export function runBegunTask(state: ThreadState, routine: number, data: number): void {
  const isDiscarded = host.settings.cancellation && isTaskCancelled(state, state.task);
  guest.omp_wasm_run_task(routine, data, isDiscarded ? 1 : 0);
  endTask(state);
}

export function endTask(state: ThreadState): void {
  const { task } = state;
  state.task = get(task + Task.suspended);
  dropDependenceTable(task);
  publishChildless(false);
  clearBacklogLimit();
  const event = get(task + Task.event);
  if (event) addFlag(task, TaskFlag.hasRun);
  if (!event || isLastToReachEvent(event)) complete(state, task);
}

/** Runs the current task's descendants, or sleeps, until none of the `bits` is set in the word. */
export function workUntilClear(state: ThreadState, word: number, bits: number): void {
  const { team } = state;
  while (load(word) & bits) {
    let task = takeDescendant(state);
    if (!task) {
      add(team + Team.idle, 1);
      const seen = load(team + Team.signal);
      if (load(word) & bits && !(task = takeDescendant(state)))
        awaitChange(team + Team.signal, seen, state.spins);
      add(team + Team.idle, -1);
    }
    if (task) runQueuedTask(state, task);
  }
}

function complete(state: ThreadState, task: number): void {
  if (hasFlag(task, TaskFlag.inTable)) releaseDependants(state, task);
  if (hasFlag(task, TaskFlag.counted)) uncountTask(state, task);
  clearBacklogLimit();
  dropSelfRef(task);
}

function uncountTask(state: ThreadState, task: number): void {
  const parent = get(task + Task.parent);
  const group = get(task + Task.group);
  const endsGroup = group !== 0 && add(group + Group.unfinished, -1) === 1;
  const endsChildren = dropChildRef(state, parent) < Ref.child;
  if (endsGroup || endsChildren) wakeIdleMembers(state);
  if (++state.credit === 2 * CREDIT_BATCH)
    add(state.team + Team.outstanding, -(state.credit = CREDIT_BATCH));
}
