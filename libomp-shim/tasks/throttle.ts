/** Whether a new task is queued or run at once. */
import { addressOf, get, set } from '../memory/words.js';
import { Shortcut, shortcuts } from '../shortcuts.js';
import type { ThreadState } from '../teams/thread-state.js';
import { Member, Team } from '../teams/team.js';
import { hasFlag, Task, TaskFlag } from './task.js';

/** With more unfinished tasks than this for each member, new ones run at once, as in gcc. */
const BACKLOG_PER_MEMBER = 64;
/** A recursion keeps its team busy with few queued tasks, as the oldest are the largest. */
const RECURSION_DEPTH = 4;
/**
 * For this many tasks, a team of one applies only gcc's backlog rule, so tasks run in gcc's order.
 */
const TASKS_IN_GCCS_ORDER = 10_000;
/** A thread that has queued fewer has not lost much time by it. */
const MANY_TASKS = 256;

let tasksEverQueued = 0;

/**
 * A detached task is queued whatever the backlog, as its creator may be the one to fulfil its
 * event.
 */
export function shouldDefer(state: ThreadState, event: number): boolean {
  if (isSerial(state)) return false;
  if (event === 0 && (hasWaitingPeers(state) || hasLongQueue(state) || hasBacklog(state)))
    return false;
  if (tasksEverQueued <= MANY_TASKS) tasksEverQueued++;
  return true;
}

/** Lets the guest run plain tasks at once for as long as `shouldDefer` would. */
export function publishBacklogLimit(state: ThreadState): void {
  if (!get(shortcuts + Shortcut.skips_records)) return;
  if (isSerial(state)) publish(state.team + Team.size, 0);
  else if (hasWaitingPeers(state))
    publish(get(state.task + Task.source) + Member.queued, tooFewPeers(state));
  else if (hasLongQueue(state)) publish(state.member + Member.queued, state.size);
  else publish(state.team + Team.outstanding, backlogLimit(state));
}

/** Call when the thread's team, task or credit changes, as the published limit depends on them. */
export function clearBacklogLimit(): void {
  set(shortcuts + Shortcut.backlog, 0);
}

function publish(word: number, limit: number): void {
  set(shortcuts + Shortcut.backlog, addressOf(word));
  set(shortcuts + Shortcut.backlog_limit, limit);
}

function isSerial({ team, task }: ThreadState): boolean {
  return get(team + Team.level) === 0 || hasFlag(task, TaskFlag.final);
}

function keepsGccsOrder({ size, queuedTasks }: ThreadState): boolean {
  return size === 1 && queuedTasks <= TASKS_IN_GCCS_ORDER;
}

function createsTinyTasks({ team }: ThreadState): boolean {
  return tasksEverQueued > MANY_TASKS && get(team + Team.hasTinyTasks) !== 0;
}

function hasLongQueue(state: ThreadState): boolean {
  return (
    (get(state.task + Task.depth) >= RECURSION_DEPTH || createsTinyTasks(state)) &&
    get(state.member + Member.queued) > state.size &&
    !keepsGccsOrder(state)
  );
}

/**
 * Whether the queue that the current task came from still has a task for each other member. Those
 * are probably larger than its children, unless it has itself queued some.
 */
function hasWaitingPeers(state: ThreadState): boolean {
  const source = get(state.task + Task.source);
  return (
    tasksEverQueued > MANY_TASKS &&
    source !== 0 &&
    get(state.task + Task.stamp) === state.queuedTasks &&
    get(source + Member.queued) > tooFewPeers(state) &&
    !keepsGccsOrder(state)
  );
}

function tooFewPeers({ size }: ThreadState): number {
  return size > 2 ? size - 2 : 0;
}

function hasBacklog(state: ThreadState): boolean {
  return get(state.team + Team.outstanding) > backlogLimit(state);
}

function backlogLimit({ size, credit }: ThreadState): number {
  return (BACKLOG_PER_MEMBER + 1) * size + credit;
}
