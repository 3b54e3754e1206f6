/** `detach`: a task completes once its routine has returned and its event is fulfilled. */
import { allocate, defineRecord, release } from '../memory/records.js';
import { add, get, set } from '../memory/words.js';
import type { ThreadState } from '../teams/thread-state.js';
import { enqueueFromOutside } from './queues.js';
import { Task } from './task.js';

const Event = defineRecord(['arrivals', 'task']);

export function newEvent(): number {
  return allocate(Event.words);
}

export function attachEvent(state: ThreadState, task: number, event: number): void {
  state.isAlone = false;
  set(event + Event.task, task);
  set(task + Task.event, event);
}

export function isLastToReachEvent(event: number): boolean {
  if (add(event + Event.arrivals, 1) === 0) return false;
  release(event);
  return true;
}

/** Any thread may call this, so the completion is left to a member of the task's team. */
export function fulfillEvent(event: number): void {
  if (add(event + Event.arrivals, 1) === 0) return;
  const task = get(event + Event.task);
  release(event);
  enqueueFromOutside(task);
}
