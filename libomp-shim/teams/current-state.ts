/** Tracks the calling thread's state in its innermost team. */
import { host } from '../host.js';
import { allocate } from '../memory/records.js';
import { addressOf, get, set } from '../memory/words.js';
import { Program, program } from '../program.js';
import {
  closeSeries,
  enableUntracedShortcuts,
  findShortcuts,
  isBetweenRegions,
  publishChildless,
  Shortcut,
  shortcuts,
} from '../shortcuts.js';
import { myLockValue } from '../sync/mutex.js';
import { resetControlVariables } from '../tasks/control-variables.js';
import { recordRunningTasks } from '../tasks/lifetime.js';
import { clearBacklogLimit } from '../tasks/throttle.js';
import { memberOf, Team } from './team.js';
import { ThreadState } from './thread-state.js';

/** How long a waiting thread spins, in reads of a word, of about a nanosecond each. */
const SPINS = { passive: 0, oversubscribed: 64, default: 2_000_000, active: 1_000_000_000 };
/** Without yields, a spin keeps the core from an awaited thread that has lost its own. */
const DEFAULT_SPINS_WITHOUT_YIELDS = 250_000;

/** Undefined until the thread first uses OpenMP. */
export let currentState: ThreadState | undefined;

let endIdleSeries: (() => void) | undefined;

export function myState(): ThreadState {
  if (!currentState) return enterInitialTeam();
  if (endIdleSeries) endIdleSeries();
  if (get(shortcuts + Shortcut.unrecorded_tasks) !== 0) recordRunningTasks(currentState);
  return currentState;
}

/** A task with the current control variables. Unlike `myState`, this leaves a series open. */
export function taskToRead(): number {
  return (currentState?.outer && isBetweenRegions() ? currentState.outer : myState()).task;
}

/** For series.ts, which depends on this file. `end` runs before the state is next used. */
export function onCallBetweenRegions(end: () => void): void {
  endIdleSeries = end;
}

export function switchState(state: ThreadState | undefined): void {
  if (!currentState) enableShortcuts();
  closeSeries();
  publishChildless(false);
  currentState = state;
  set(shortcuts + Shortcut.number, state ? state.number : 0);
  set(shortcuts + Shortcut.size, state ? state.size : 0);
  clearBacklogLimit();
}

/** For a worker that has become another thread. */
export function forgetState(): void {
  currentState = undefined;
}

function enableShortcuts(): void {
  findShortcuts();
  if (host.isInstrumented) return;
  set(shortcuts + Shortcut.holder, myLockValue());
  set(shortcuts + Shortcut.critical_lock, addressOf(program() + Program.criticalLock));
  set(shortcuts + Shortcut.atomic_lock, addressOf(program() + Program.atomicLock));
  set(shortcuts + Shortcut.skips_records, Number(!host.settings.cancellation));
  enableUntracedShortcuts();
}

/** Makes the thread the only member of a new team at level 0, with the environment's settings. */
export function enterInitialTeam(): ThreadState {
  const team = allocate(memberOf(0, 1));
  for (const field of [Team.size, Team.outstanding, Team.busyThreads, Team.leagueSize]) {
    set(team + field, 1);
  }
  set(team + Team.initialTeam, team);
  set(team + Team.spins, spinsFor(1));
  const state = new ThreadState(team, 0, currentState);
  resetControlVariables(state.task);
  switchState(state);
  return state;
}

/** With more threads than cores, spinning only delays the thread that is waited for. */
export function spinsFor(busyThreads: number): number {
  const { processors, waitPolicy } = host.settings;
  const spins =
    waitPolicy === 'default' && host.cannotYield ? DEFAULT_SPINS_WITHOUT_YIELDS : SPINS[waitPolicy];
  return Math.min(spins, busyThreads > processors ? SPINS.oversubscribed : Infinity);
}
