/**
 * The interfaces through which tracing and other tools observe OpenMP's events. A construct knows
 * no observer directly.
 */
import type { ThreadState } from './teams/thread-state.js';

/** What a thread can be busy with. A `fork` is a region from start to end, as its primary thread sees it. */
// prettier-ignore
export const ACTIVITIES = [
  'fork', 'region', 'loop', 'chunk', 'single', 'task',
  // The waits.
  'barrier', 'critical', 'lock', 'ordered', 'taskwait',
] as const;
export type Activity = (typeof ACTIVITIES)[number];

const WAITS = new Set(ACTIVITIES.slice(ACTIVITIES.indexOf('barrier')));
export const isWait = (activity: Activity): boolean => WAITS.has(activity);

/** A loop's iterations from `first` up to `end`, and the same again after each `stride`, below `count`. */
export interface Iterations {
  first: number;
  end: number;
  stride: number;
  count: number;
}

/**
 * Activities nest. None is reported when the guest takes a free lock, or runs a task at once,
 * without calling the shim.
 */
export interface ActivityObserver {
  begin(activity: Activity, iterations?: Iterations): void;
  /** Ends the innermost activity, if it is one of this kind. */
  end(activity: Activity): void;
  wantsChunks(): boolean;
  /** A chunk lasts until the next one, or until its loop ends. */
  beginChunk(first: number, end: number): void;
}

export interface Observer {
  /** On the primary thread, before any other member can begin. */
  createdTeam?(size: number, outer: ThreadState): void;
  /** The thread is about to run its part of a parallel region. */
  enteredRegion?(state: ThreadState): void;
}

export const observers: Observer[] = [];
