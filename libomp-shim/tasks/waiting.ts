/** `taskwait`, `taskyield` and `taskgroup`. */
import { RecordPool } from '../memory/records.js';
import { get, set } from '../memory/words.js';
import { publishChildless } from '../shortcuts.js';
import { myState } from '../teams/current-state.js';
import { Group } from './group.js';
import { takeDescendant } from './queues.js';
import { runQueuedTask, workUntilClear } from './running.js';
import { Ref, Task } from './task.js';

const CHILDREN = ~(Ref.child - 1);

const groups = new RecordPool(Group.words);

export function taskwait(): void {
  const state = myState();
  workUntilClear(state, state.task + Task.refCount, CHILDREN);
  publishChildless(true);
}

export function taskyield(): void {
  const state = myState();
  const task = takeDescendant(state);
  if (task) runQueuedTask(state, task);
}

export function startTaskgroup(): void {
  const { task } = myState();
  const outer = get(task + Task.openGroup);
  const group = groups.take();
  set(group + Group.unfinished, 0);
  set(group + Group.isCancelled, 0);
  set(group + Group.outer, outer);
  set(group + Group.reductions, reductionsOf(outer));
  set(task + Task.openGroup, group);
}

/** Returns the reductions that the group registered, for the guest to finish, or zero. */
export function endTaskgroup(): number {
  const state = myState();
  const group = get(state.task + Task.openGroup);
  workUntilClear(state, group + Group.unfinished, ~0);
  const outer = get(group + Group.outer);
  const reductions = reductionsOf(group);
  set(state.task + Task.openGroup, outer);
  groups.give(group);
  return reductions === reductionsOf(outer) ? 0 : reductions;
}

export function registerReductions(reductions: number): void {
  set(get(myState().task + Task.openGroup) + Group.reductions, reductions);
}

export function innermostReductions(): number {
  return reductionsOf(get(myState().task + Task.openGroup));
}

function reductionsOf(group: number): number {
  return group && get(group + Group.reductions);
}
