/** Creates the team for a parallel region, and releases it afterwards. */
import { host } from '../host.js';
import { add, compareExchange, get, load, set, update } from '../memory/words.js';
import {
  versionOf,
  inheritControlVariables,
  setControlVariable,
} from '../tasks/control-variables.js';
import { Task } from '../tasks/task.js';
import { WorkerMailbox } from './worker-mailbox.js';
import { spinsFor } from './current-state.js';
import { ThreadState } from './thread-state.js';
import { Member, memberOf, recycleTeam, takeTeam, Team } from './team.js';
import { releaseWorker, acquireWorkers, provideWorkers, sharesWorker } from './workers.js';

/** A team as its primary thread knows it. It can serve one region after another. */
export interface TeamHandle {
  state: ThreadState;
  /** The workers' mailboxes, in the order of their thread numbers, from 1. */
  mailboxes: number[];
  /** Whether some of them share workers. */
  sharesWorkers: boolean;
  usesThreadPool: boolean;
  /** The word that counts the threads at work under its initial team. */
  busyThreads: number;
}

/** The workers of this thread's outermost teams. They keep their numbers, for `threadprivate`. */
const threadPool: number[] = [];
let isThreadPoolFree = true;

/** Creates a team, and counts its workers as busy. */
export function createTeam(outer: ThreadState, requested: number): TeamHandle {
  const busyThreads = get(outer.team + Team.initialTeam) + Team.busyThreads;
  const wanted = reserveWorkers(outer, requested, busyThreads);
  const usesThreadPool = wanted > 0 && isThreadPoolFree;
  const workers = usesThreadPool ? threadPool : [];
  if (workers.length < wanted) acquireWorkers(workers, wanted);
  const mailboxes = workers.slice(0, wanted);
  if (mailboxes.length < wanted) add(busyThreads, mailboxes.length - wanted);
  if (usesThreadPool) isThreadPoolFree = false;
  provideWorkers(mailboxes);

  const team = fillTeam(outer, mailboxes.length + 1, get(busyThreads));
  mailboxes.forEach((mailbox, index) => {
    update(memberOf(team, index + 1) + Member.worker, mailbox);
    set(mailbox + WorkerMailbox.team, team);
    set(mailbox + WorkerMailbox.number, index + 1);
  });
  const state = new ThreadState(team, 0, outer);
  const sharesWorkers = mailboxes.some(sharesWorker);
  return { state, mailboxes, sharesWorkers, usesThreadPool, busyThreads };
}

export function releaseTeam({ state, mailboxes, usesThreadPool }: TeamHandle): void {
  if (usesThreadPool) isThreadPoolFree = true;
  else mailboxes.reverse().forEach(releaseWorker);
  recycleTeam(state.team);
}

/** Gives the thread's implicit task its control variables. */
export function inheritFromTeam(state: ThreadState): void {
  const { team, task } = state;
  inheritControlVariables(task, get(team + Team.encounteringTask));
  const { threads } = host.settings;
  const level = get(team + Team.level);
  if (level < threads.length) setControlVariable(task, Task.threadCount, threads[level] as number);
  state.inherited = versionOf(task);
}

/** Called by a worker: its teams are all nested, so it keeps no workers between regions. */
export function disableThreadPool(): void {
  isThreadPoolFree = false;
}

export function releaseThreadPool(): void {
  threadPool.splice(0).reverse().forEach(releaseWorker);
}

/** Decides how many threads join the encountering one, and counts them as busy. */
function reserveWorkers(
  { team, task }: ThreadState,
  requested: number,
  busyThreads: number,
): number {
  if (requested < 0) host.fail(`num_threads(${requested}): a team needs at least one thread`);
  if (get(team + Team.activeLevel) >= get(task + Task.maxActiveLevels)) return 0;
  let size = requested || get(task + Task.threadCount);
  if (get(task + Task.isDynamic))
    size = Math.min(size, get(task + Task.threadCount), host.settings.processors);
  for (;;) {
    const busy = load(busyThreads);
    const workers = Math.min(size - 1, get(task + Task.threadLimit) - busy);
    if (workers <= 0) return 0;
    if (compareExchange(busyThreads, busy, busy + workers) === busy) return workers;
  }
}

function fillTeam(outer: ThreadState, size: number, busyThreads: number): number {
  const team = takeTeam(size);
  update(team + Team.level, get(outer.team + Team.level) + 1);
  update(team + Team.activeLevel, get(outer.team + Team.activeLevel) + Number(size > 1));
  update(team + Team.outerTeam, outer.team);
  update(team + Team.outerNumber, outer.number);
  update(team + Team.encounteringTask, outer.task);
  update(team + Team.initialTeam, get(outer.team + Team.initialTeam));
  update(team + Team.spins, spinsFor(busyThreads));
  update(team + Team.singles, 0);
  update(team + Team.isWorkCancelled, 0);
  return team;
}
