/** A thread's private state in one team. No other thread reads it. */
import { get, update } from '../memory/words.js';
import type { Loop } from '../sharing/loop-state.js';
import { Ref, Task } from '../tasks/task.js';
import { implicitTaskOf, memberOf, Team } from './team.js';

export class ThreadState {
  readonly size: number;
  readonly spins: number;
  /** No other thread touches its team's tasks, so they need no atomic operations. */
  isAlone: boolean;
  readonly member: number;
  readonly implicitTask: number;
  /** The task that the thread is running. */
  task: number;
  /** Distinguishes this region from earlier ones that used the same team record. */
  region = 0;
  /** The version of the control variables with which its implicit task began, or -1 before that. */
  inherited = -1;
  singles = 0;
  workshare = 0;
  loop: Loop | undefined = undefined;
  doacross = 0;
  /**
   * Units that this thread has added to `Team.outstanding` in advance, and not yet used for a
   * task.
   */
  credit = 0;
  queuedTasks = 0;
  /** Set while it clears away the tasks of a cancelled region. */
  isDiscarding = false;

  constructor(
    readonly team: number,
    readonly number: number,
    readonly outer: ThreadState | undefined,
  ) {
    this.size = get(team + Team.size);
    this.isAlone = this.size === 1;
    this.spins = get(team + Team.spins);
    this.member = memberOf(team, number);
    const task = (this.task = this.implicitTask = implicitTaskOf(this.member));
    update(task + Task.refCount, Ref.self);
    update(task + Task.openGroup, 0);
  }
}
