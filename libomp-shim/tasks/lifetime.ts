/** Creates the records of explicit tasks, counts the references to them, and recycles them. */
import { RecordPool } from '../memory/records.js';
import { add, get, load, set } from '../memory/words.js';
import { publishChildless, Shortcut, shortcuts } from '../shortcuts.js';
import type { ThreadState } from '../teams/thread-state.js';
import { inheritControlVariables } from './control-variables.js';
import { Ref, Task, TaskFlag } from './task.js';

const pool = new RecordPool(Task.words);
let serial = 0;

export function newChildTask(state: ThreadState, flags: number): number {
  const parent = state.task;
  const task = pool.take();
  const group = get(parent + Task.openGroup);
  inheritControlVariables(task, parent);
  set(task + Task.flags, flags | TaskFlag.explicit | (get(parent + Task.flags) & TaskFlag.final));
  set(task + Task.team, state.team);
  set(task + Task.parent, parent);
  set(task + Task.group, group);
  set(task + Task.openGroup, group);
  set(task + Task.refCount, Ref.self);
  set(task + Task.serial, (serial = (serial + 1) | 0));
  set(task + Task.stolenFrom, get(parent + Task.stolenFrom));
  set(task + Task.stolenFromSerial, get(parent + Task.stolenFromSerial));
  set(task + Task.event, 0);
  set(task + Task.depth, get(parent + Task.depth) + 1);
  set(task + Task.source, get(parent + Task.source));
  return task;
}

export function beginTask(state: ThreadState, task: number): void {
  set(task + Task.suspended, state.task);
  set(task + Task.stamp, state.queuedTasks);
  state.task = task;
  publishChildless(true);
}

/**
 * Creates records for the tasks that the guest began without calling the shim. The guest then
 * calls the shim when each one ends.
 */
export function recordRunningTasks(state: ThreadState): void {
  const count = shortcuts + Shortcut.unrecorded_tasks;
  for (let left = get(count); left > 0; left--) beginTask(state, newChildTask(state, 0));
  set(count, 0);
}

export function addChildRef({ task, isAlone }: ThreadState): void {
  if (isAlone) set(task + Task.refCount, get(task + Task.refCount) + Ref.child);
  else add(task + Task.refCount, Ref.child);
}

/** Returns the new reference count. */
export function dropChildRef({ isAlone }: ThreadState, parent: number): number {
  if (!isAlone) return dropRef(parent, Ref.child);
  const left = get(parent + Task.refCount) - Ref.child;
  set(parent + Task.refCount, left);
  if (left === 0) pool.give(parent);
  return left;
}

/**
 * A finished task gets no new references. So if only `Ref.self` is left, no other thread can touch
 * the count.
 */
export function dropSelfRef(task: number): void {
  if (load(task + Task.refCount) === Ref.self) pool.give(task);
  else dropRef(task, Ref.self);
}

/** Returns the new reference count. */
export function dropRef(task: number, ref: number): number {
  const left = add(task + Task.refCount, -ref) - ref;
  if (left === 0) pool.give(task);
  return left;
}
