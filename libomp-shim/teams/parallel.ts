/**
 * The `parallel` construct, from the primary thread's side and from a worker's. Most programs run
 * one outermost region after another, so that team and its members' states are cached.
 */
import { guest, host } from '../host.js';
import { add, get, set } from '../memory/words.js';
import { observers } from '../observer.js';
import { releaseWorkshares } from '../sharing/workshare.js';
import { versionOf } from '../tasks/control-variables.js';
import { dropDependenceTable } from '../tasks/dependences.js';
import { WorkerMailbox, RECALL, notifyWorker } from './worker-mailbox.js';
import { releaseTeam, type TeamHandle, createTeam, inheritFromTeam } from './creating.js';
import { answerRecall, joinAsPrimary, leaveAsWorker, ONE_WORKER } from './join.js';
import { currentState, switchState, myState } from './current-state.js';
import { ThreadState } from './thread-state.js';
import { Team } from './team.js';
import { inNotifyingOrder } from './workers.js';

/** The last outermost team, and what its size and control variables came from. */
let cached: { handle: TeamHandle; requested: number; version: number } | undefined;
/** The teams of the regions that this thread has begun and not ended. */
const activeTeams: TeamHandle[] = [];
let regions = 0;

/** @param requested The `num_threads` clause, or zero. */
export function parallel(routine: number, data: number, requested: number): void {
  startRegion(routine, data, requested);
  guest.omp_wasm_run_region(routine, data);
  endRegion();
}

export function startRegion(routine: number, data: number, requested: number): void {
  const outer = myState();
  const repeated = takeCachedTeam(outer, requested);
  const handle = repeated ?? createAndCacheTeam(outer, requested);
  const { state } = handle;
  const mailboxes = handle.sharesWorkers ? inNotifyingOrder(handle.mailboxes) : handle.mailboxes;
  const region = (regions = (regions & 0x3fffffff) + 1);
  activeTeams.push(handle);
  set(state.team + Team.present, mailboxes.length * ONE_WORKER);
  if (observers.length > 0) for (const each of observers) each.createdTeam?.(state.size, outer);
  for (let index = 0; index < mailboxes.length; index++) {
    const mailbox = mailboxes[index] as number;
    set(mailbox + WorkerMailbox.region, region);
    set(mailbox + WorkerMailbox.isRepeat, repeated ? 1 : 0);
    set(mailbox + WorkerMailbox.data, data);
    notifyWorker(mailbox, routine);
  }
  enter(state, region);
}

export function endRegion(): void {
  const state = myState();
  dropDependenceTable(state.task);
  joinAsPrimary(state);
  // Pop only after the join: the join runs tasks, and a region inside one must not release this
  // team.
  const handle = activeTeams.pop() as TeamHandle;
  releaseWorkshares(state.team);
  if (handle === cached?.handle) {
    set(handle.busyThreads, 1);
  } else {
    if (state.size > 1) add(handle.busyThreads, 1 - state.size);
    releaseTeam(handle);
  }
  switchState(state.outer);
}

export function dropCachedTeam(): void {
  if (!cached || activeTeams.includes(cached.handle)) return;
  releaseTeam(cached.handle);
  cached = undefined;
}

function takeCachedTeam(outer: ThreadState, requested: number): TeamHandle | undefined {
  if (cached?.requested !== requested || cached.version !== versionOf(outer.task)) return undefined;
  const { handle } = cached;
  const { state } = handle;
  if (state.outer !== outer || outer.task !== outer.implicitTask) return undefined;
  set(handle.busyThreads, state.size);
  if (get(state.team + Team.singles) !== 0) set(state.team + Team.singles, 0);
  return handle;
}

function createAndCacheTeam(outer: ThreadState, requested: number): TeamHandle {
  dropCachedTeam();
  const handle = createTeam(outer, requested);
  const isOutermost = !outer.outer && get(outer.team + Team.level) === 0;
  if (isOutermost && outer.task === outer.implicitTask && !host.settings.cancellation)
    cached = { handle, requested, version: versionOf(outer.task) };
  return handle;
}

/** For a worker thread. Returns how long to spin while waiting for the next command. */
export function runCommand(mailbox: number): number {
  const routine = get(mailbox + WorkerMailbox.routine);
  let state = currentState;
  // A thread that has moved to another worker has no state.
  if (!state || (routine !== RECALL && !get(mailbox + WorkerMailbox.isRepeat)))
    state = new ThreadState(
      get(mailbox + WorkerMailbox.team),
      get(mailbox + WorkerMailbox.number),
      undefined,
    );
  if (routine === RECALL) {
    if (state !== currentState) switchState(state);
    answerRecall(state);
    return state.spins;
  }
  enter(state, get(mailbox + WorkerMailbox.region));
  guest.omp_wasm_run_region(routine, get(mailbox + WorkerMailbox.data));
  dropDependenceTable(state.task);
  leaveAsWorker(state);
  return state.spins;
}

function enter(state: ThreadState, region: number): void {
  if (state.inherited !== versionOf(state.task)) inheritFromTeam(state);
  state.region = region;
  state.singles = state.workshare = state.queuedTasks = 0;
  state.loop = undefined;
  switchState(state);
  if (observers.length > 0) for (const each of observers) each.enteredRegion?.(state);
}
