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

/**
 * A detached task is queued whatever the backlog, as its creator may be the one to fulfil its
 * event.
 */
export function shouldDefer(state: ThreadState, event: number): boolean {
  if (isSerial(state)) return false;
  return event !== 0 || !(hasLongQueue(state) || hasBacklog(state));
}

/** Lets the guest run plain tasks at once for as long as `shouldDefer` would. */
export function publishBacklogLimit(state: ThreadState): void {
  if (!get(shortcuts + Shortcut.skips_records)) return;
  if (isSerial(state)) publish(state.team + Team.size, 0);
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

function hasLongQueue({ size, task, member, queuedTasks }: ThreadState): boolean {
  return (
    get(task + Task.depth) >= RECURSION_DEPTH &&
    get(member + Member.queued) > size &&
    (size > 1 || queuedTasks > TASKS_IN_GCCS_ORDER)
  );
}

function hasBacklog(state: ThreadState): boolean {
  return get(state.team + Team.outstanding) > backlogLimit(state);
}

function backlogLimit({ size, credit }: ThreadState): number {
  return (BACKLOG_PER_MEMBER + 1) * size + credit;
}
