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

/** The events from which a run's structure is rebuilt. The comments say what their numbers are. */
export const Structure = {
  /** 1 if the region runs on one thread, and its time is to be estimated; and what identifies its code. */
  fork: 0,
  join: 1,
  /** What identifies the team, and its size. The primary thread's comes first. */
  regionBegin: 2,
  regionEnd: 3,
  barrier: 4,
  /** The iterations of the loop, and those of this thread. */
  staticLoop: 5,
  /** The iterations of the loop. */
  dynamicLoop: 6,
  /** Its iterations. */
  chunk: 7,
  /** 1 on the thread that runs it. */
  single: 8,
  /** The end of a thread's part of a loop, or of a `single`. */
  workEnd: 9,
  /** What identifies the lock. */
  acquire: 10,
  release: 11,
  orderedBegin: 12,
  orderedEnd: 13,
  /** The iteration of a doacross loop. */
  post: 14,
  awaitPost: 15,
  /** An address and a kind of access, for the next task or `awaitDependences`. */
  dependence: 16,
  awaitDependences: 17,
  /** 1 if another thread could have run it. */
  taskBegin: 18,
  taskEnd: 19,
  taskwait: 20,
  groupBegin: 21,
  groupEnd: 22,
} as const;
export type Structure = (typeof Structure)[keyof typeof Structure];

/** It counts the program's work between events. The threads must run one at a time. */
export interface StructureObserver {
  /** The thread enters the shim. What the guest does for the shim is no work of the program's. */
  pause(): void;
  resume(): void;
  report(event: Structure, first: number, second: number): void;
  /** The thread looked for something that another thread is to do, and did not find it. */
  poll(): void;
  /** Of this thread, so far. */
  totalWork(): number;
}
