/** The `task` construct: deciding whether a task is queued or run at once. */
import { host } from '../host.js';
import { set } from '../memory/words.js';
import { closeSeries } from '../shortcuts.js';
import { expectTasks } from '../teams/join.js';
import { myState } from '../teams/current-state.js';
import type { ThreadState } from '../teams/thread-state.js';
import type { Dependence } from './dependence-table.js';
import { enterInTable, linkToPredecessors, prepareForDependants } from './dependences.js';
import { attachEvent } from './events.js';
import { beginTask, dropRef, newChildTask } from './lifetime.js';
import { enqueue } from './queues.js';
import { countTask, endTask, runBegunTask, workUntilClear } from './running.js';
import { Ref, Task, TaskFlag } from './task.js';
import { publishBacklogLimit, shouldDefer } from './throttle.js';

/** The `depend` clauses of the construct that the guest is about to call. */
let declared: Dependence[] = [];

export function declareDependence(address: number, access: number): void {
  declared.push({ address, access });
}

export function createTask(
  routine: number,
  data: number,
  mayDefer: number,
  isFinal: number,
  priority: number,
  event: number,
): void {
  const state = myState();
  if (!mayDefer || !shouldDefer(state, event)) {
    beginTask(state, newUndeferredTask(state, isFinal, event));
    publishBacklogLimit(state);
    runBegunTask(state, routine, data);
    publishBacklogLimit(state);
    return;
  }
  const task = newChildTask(state, isFinal ? TaskFlag.final : 0);
  set(task + Task.routine, routine);
  set(task + Task.data, data);
  set(task + Task.priority, Math.min(priority, host.settings.maxTaskPriority));
  track(state, task, event);
  if (declared.length === 0 || declareToSiblings(state, task, takeDeclared())) enqueue(state, task);
}

/** For clang, which calls the routine of a task with `if(0)` itself. */
export function beginUndeferredTask(isFinal: number, event: number): void {
  const state = myState();
  beginTask(state, newUndeferredTask(state, isFinal, event));
}

export function endUndeferredTask(): void {
  endTask(myState());
}

export function awaitDeclaredDependences(): void {
  awaitPredecessors(myState(), takeDeclared());
}

/**
 * Unless it is detached, it ends before any later sibling exists, so it needs no counting and no
 * dependence entry.
 */
function newUndeferredTask(state: ThreadState, isFinal: number, event: number): number {
  const dependences = declared.length > 0 ? takeDeclared() : undefined;
  if (dependences) awaitPredecessors(state, dependences);
  const task = newChildTask(state, isFinal ? TaskFlag.final : 0);
  if (event) track(state, task, event);
  if (event && dependences) declareToSiblings(state, task, dependences);
  return task;
}

function track(state: ThreadState, task: number, event: number): void {
  closeSeries();
  expectTasks(state);
  countTask(state, task);
  if (event) attachEvent(state, task, event);
}

/** Returns whether the task is ready to run. */
function declareToSiblings(state: ThreadState, task: number, dependences: Dependence[]): boolean {
  prepareForDependants(task);
  const isReady = linkToPredecessors(state.task, task, dependences);
  enterInTable(state.task, task, dependences);
  return isReady;
}

function awaitPredecessors(state: ThreadState, dependences: Dependence[]): void {
  const placeholder = newChildTask(state, TaskFlag.placeholder);
  linkToPredecessors(state.task, placeholder, dependences);
  workUntilClear(state, placeholder + Task.blockers, ~0);
  dropRef(placeholder, Ref.self);
}

function takeDeclared(): Dependence[] {
  const dependences = declared;
  declared = [];
  return dependences;
}
