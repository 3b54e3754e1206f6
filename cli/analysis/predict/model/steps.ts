/** What the recorder hands to the simulator: lists of steps. Times are in nanoseconds. */
import type { Cause } from './ledger.js';

/** Unfinished tasks that someone may wait for. */
export class Counter {
  pending = 0;
  readonly onZero: (() => void)[] = [];
}

/** A task, a member's part of a phase, or a chunk. */
export class Plan {
  readonly steps: Step[] = [];
  /** Each counts this plan from when it is spawned until it has ended. */
  counters: Counter[] = [];
  /** It starts only when these are zero. */
  after: Counter[] = [];
}

/** A team's work between two barriers, with a plan for each member. */
export type Phase = readonly Plan[];

export type Step =
  /** `helped` is further work, of small tasks, which idle threads can share meanwhile. */
  | { kind: 'work'; time: number; helped: number; cause: Cause }
  /** `transfer` is added if the lock was last held by another. */
  | { kind: 'hold'; time: number; transfer: number; lock: number; cause: Cause }
  | { kind: 'spawn'; plan: Plan }
  /** Small tasks that at most `parts` threads can share. */
  | { kind: 'batch'; time: number; parts: number; counters: Counter[]; cause: Cause }
  /** With a cause, the thread is blocked. Without one, it runs other tasks meanwhile. */
  | { kind: 'wait'; counter: Counter; cause: Cause | undefined }
  | { kind: 'signal'; counter: Counter }
  /** The members take these plans in order, each when it is free. */
  | { kind: 'share'; queue: { plans: Plan[]; next: number } }
  | { kind: 'fork'; phases: Phase[] };
