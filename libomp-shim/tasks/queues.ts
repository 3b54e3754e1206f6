/**
 * Each member has a queue of ready tasks. A thread that steals, or waits at a barrier, takes the
 * oldest task. A task that waits takes the newest from its own thread's queue. On one thread that
 * gives gcc's order.
 */
import { host } from '../host.js';
import { get, load, set } from '../memory/words.js';
import { lock, unlock } from '../sync/mutex.js';
import { signalEvent } from '../sync/waiting.js';
import type { ThreadState } from '../teams/thread-state.js';
import { Member, memberOf, Signal, Team } from '../teams/team.js';
import { Task } from './task.js';

/**
 * A queue is locked for a few instructions, so a short spin pays even with more threads than
 * cores.
 */
const LOCK_SPINS = 4000;
/**
 * Passed in place of a barrier's sense when the caller is a waiting task, which may only start its
 * descendants.
 */
const DESCENDANTS = -1;

export function enqueue(state: ThreadState, task: number): void {
  set(task + Task.stamp, (state.queuedTasks = (state.queuedTasks + 1) | 0));
  lockQueue(state, state.member);
  append(state.member, task);
  unlockQueue(state, state.member);
  wakeIdleMembers(state);
}

/**
 * Any thread may call this. The team may end once the task is taken, so nothing is accessed after
 * the unlock.
 */
export function enqueueFromOutside(task: number): void {
  const team = get(task + Task.team);
  const member = memberOf(team, 0);
  lock(member + Member.queueLock, LOCK_SPINS);
  append(member, task);
  signalEvent(team + Team.signal);
  unlock(member + Member.queueLock);
}

/**
 * Call after queueing or finishing a task. A member counts itself idle, reads the signal, and only
 * then looks for the last time. So it sees the change, or is counted here and gets a new signal.
 */
export function wakeIdleMembers({ team, isAlone }: ThreadState): void {
  if (!isAlone && load(team + Team.idle) > 0) signalEvent(team + Team.signal);
}

/** For a member at the barrier with this sense. Returns zero if there is no task. */
export function takeAnyTask(state: ThreadState, sense: number): number {
  return takeFromTeam(state, sense);
}

/**
 * Takes only descendants of the current task: any other might need a lock that the suspended task
 * holds.
 */
export function takeDescendant(state: ThreadState): number {
  return takeFromTeam(state, DESCENDANTS);
}

function takeFromTeam(state: ThreadState, sense: number): number {
  const { team, number, size } = state;
  for (let step = 0; step < size; step++) {
    const member = memberOf(team, number + step - (number + step < size ? 0 : size));
    if (load(member + Member.newest) === 0) continue;
    lockQueue(state, member);
    const task = choose(state, member, sense);
    if (task) remove(member, task);
    unlockQueue(state, member);
    if (!task) continue;
    set(task + Task.source, member);
    if (step > 0) recordSteal(task);
    return task;
  }
  return 0;
}

function lockQueue({ isAlone }: ThreadState, member: number): void {
  if (!isAlone) lock(member + Member.queueLock, LOCK_SPINS);
}

function unlockQueue({ isAlone }: ThreadState, member: number): void {
  if (!isAlone) unlock(member + Member.queueLock);
}

function choose(state: ThreadState, member: number, sense: number): number {
  const takesAny = sense !== DESCENDANTS;
  // Once the barrier is over, the queues hold the tasks of what follows it.
  if (takesAny && (load(state.team + Team.signal) & Signal.sense) !== sense) return 0;
  const isOwn = member === state.member;
  const fromNewest = isOwn && !takesAny;
  const onward = fromNewest ? Task.older : Task.newer;
  let best = 0;
  for (
    let task = get(member + (fromNewest ? Member.newest : Member.oldest));
    task;
    task = get(task + onward)
  ) {
    if (!takesAny && !isKnownDescendant(task, state.task, isOwn)) continue;
    if (host.settings.maxTaskPriority === 0) return task;
    if (!best || get(task + Task.priority) > get(best + Task.priority)) best = task;
  }
  return best;
}

/**
 * Finished ancestors are not kept, so the chain of parents cannot be followed. A task is a known
 * descendant if it is a child, if this thread queued it after the ancestor began, if it is in a
 * taskgroup that the ancestor opened, or if it descends from a child that was stolen from the
 * ancestor.
 */
function isKnownDescendant(task: number, ancestor: number, isInOwnQueue: boolean): boolean {
  if (get(task + Task.parent) === ancestor) return true;
  if (isInOwnQueue && ((get(task + Task.stamp) - get(ancestor + Task.stamp)) | 0) > 0) return true;
  const openGroup = get(ancestor + Task.openGroup);
  if (openGroup !== get(ancestor + Task.group) && openGroup === get(task + Task.group)) return true;
  return (
    get(task + Task.stolenFrom) === ancestor &&
    get(task + Task.stolenFromSerial) === get(ancestor + Task.serial)
  );
}

/** Lets the parent, while it waits, help with whatever the stolen task creates. */
function recordSteal(task: number): void {
  const parent = get(task + Task.parent);
  set(task + Task.stolenFrom, parent);
  set(task + Task.stolenFromSerial, get(parent + Task.serial));
}

function append(member: number, task: number): void {
  const newest = get(member + Member.newest);
  set(task + Task.older, newest);
  set(task + Task.newer, 0);
  set(newest ? newest + Task.newer : member + Member.oldest, task);
  set(member + Member.newest, task);
  set(member + Member.queued, get(member + Member.queued) + 1);
}

function remove(member: number, task: number): void {
  const older = get(task + Task.older);
  const newer = get(task + Task.newer);
  set(older ? older + Task.newer : member + Member.oldest, newer);
  set(newer ? newer + Task.older : member + Member.newest, older);
  set(member + Member.queued, get(member + Member.queued) - 1);
}
