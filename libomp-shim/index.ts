/**
 * The shim's interface to the runtime. Each thread loads a separate copy, so module variables are
 * thread-local.
 */
import { connect, type Guest, type Host } from './host.js';
import { get, openMemory } from './memory/words.js';
import { type Observer, observers } from './observer.js';
import { affinityDisplay } from './routines/affinity.js';
import { isBetweenRegions } from './shortcuts.js';
import { hasFlag, TaskFlag } from './tasks/task.js';
import { currentState } from './teams/current-state.js';
import { Team } from './teams/team.js';

export { entryPoints } from './entry-points.js';
export type { Guest, Host, WorkerSharing } from './host.js';
export { observedEntryPoints, observedGuest } from './activities.js';
export { BuiltInLock, StructureReporter } from './structure.js';
export {
  ACTIVITIES,
  type Activity,
  type ActivityObserver,
  isWait,
  type Iterations,
  type Observer,
  Structure,
  type StructureObserver,
} from './observer.js';

export interface TeamPlace {
  number: number;
  size: number;
  /** Whether an enclosing team has several threads too. */
  isNested: boolean;
  /** Whether the thread is running an explicit task. */
  isInTask: boolean;
}

/** Call before the thread runs any guest code. */
export function attachShim(host: Host, guest: Guest, watchers: (Observer | undefined)[]): void {
  connect(host, guest);
  openMemory();
  observers.length = 0;
  for (const observer of watchers) if (observer) observers.push(observer);
  if (host.settings.displayAffinity) observers.push(affinityDisplay());
}

/**
 * The thread's place in its innermost team of two or more threads. Failing that, its place in a
 * team of one. Undefined outside every region.
 */
export function teamPlace(): TeamPlace | undefined {
  if (isBetweenRegions()) return undefined;
  let state = currentState;
  while (state?.size === 1) state = state.outer;
  if (state)
    return {
      number: state.number,
      size: state.size,
      isNested: get(state.team + Team.activeLevel) > 1,
      isInTask: hasFlag(state.task, TaskFlag.explicit),
    };
  return currentState?.outer && { number: 0, size: 1, isNested: false, isInTask: false };
}
