/**
 * Builds the plan of one task, member or chunk as its events come. Work, locks and small tasks are
 * summed into a segment, which becomes steps once it is a grain long. That bounds the number of steps.
 */
import type { Cause } from './ledger.js';
import { Counter, Plan, type Step } from './steps.js';

/** What the strands of one phase share. */
export interface Budget {
  readonly cores: number;
  /** Anything shorter than this may be merged with its neighbours. */
  grain(): number;
  /** Told of each new step. */
  noteStep(): void;
}

interface Hold {
  time: number;
  transfer: number;
  cause: Cause;
}
type Holds = Map<number, Hold>;

/** A segment with more different locks than this is ended, however short it is. */
const MAX_LOCKS = 4096;

export class Strand extends Plan {
  /** When it would get to its present point, with as many cores as it can use. */
  span = 0;
  /** Likewise, when the last of its children would end. */
  childrenSpan = 0;
  /** The innermost `taskgroup`. */
  group: Counter | undefined;
  /** Undefined while it has no unfinished child among its steps. */
  private children: Counter | undefined;

  // The open segment.
  private time = 0;
  private overhead = 0;
  private overheadCause: Cause | undefined;
  private holds: Holds | undefined;
  private held = 0;
  /** The work of small tasks that were waited for, beyond the time that the waits took. */
  private helped = 0;
  /** Small tasks that were not waited for yet: their work, and the longest. */
  private batch = 0;
  private longestInBatch = 0;
  private batchCause: Cause | undefined;
  /** The locks that small tasks held. That time is part of `time`, `helped` or `batch` too. */
  private childHolds: Holds | undefined;

  constructor(
    private readonly budget: Budget,
    /** Blamed for cores that are idle while this runs. */
    public cause: Cause,
  ) {
    super();
  }

  /** Whether all of it can still be merged into something else. */
  get isSmall(): boolean {
    return this.steps.length === 0 && this.size < this.budget.grain();
  }

  private get size(): number {
    return this.time + this.held + this.helped + this.batch;
  }

  private get batchTime(): number {
    return Math.max(this.batch / this.budget.cores, this.longestInBatch);
  }

  addWork(time: number): void {
    this.time += time;
  }

  addOverhead(time: number, cause: Cause): void {
    this.time += time;
    this.overhead += time;
    this.overheadCause = cause;
  }

  /** Lets idle threads take this much of the latest work. */
  shareWork(time: number): void {
    this.time -= time;
    this.helped += time;
  }

  /** Makes this much of the latest work into small tasks, of which the longest takes `span`. */
  deferWork(time: number, span: number): void {
    this.time -= time;
    this.batch += time;
    this.longestInBatch = Math.max(this.longestInBatch, span, time / this.budget.cores);
  }

  addHold(lock: number, time: number, transfer: number, cause: Cause): void {
    this.held += time;
    addTo((this.holds ??= new Map<number, Hold>()), lock, time, transfer, cause);
  }

  endSegmentIfLong(): void {
    const locks = (this.holds?.size ?? 0) + (this.childHolds?.size ?? 0);
    if (this.size >= this.budget.grain() || locks > MAX_LOCKS) this.endSegment();
  }

  /** @param child Has ended, and `isSmall`. */
  absorb(child: Strand, isDeferred: boolean): void {
    const time = child.time + child.held + child.batchTime;
    if (isDeferred) {
      this.batch += child.size;
      this.longestInBatch = Math.max(this.longestInBatch, time);
    } else {
      this.time += time;
      this.helped += Math.max(child.size - time, 0);
    }
    this.batchCause = child.cause;
    for (const holds of [child.holds, child.childHolds]) {
      for (const [lock, { time, transfer, cause }] of holds ?? [])
        addTo((this.childHolds ??= new Map<number, Hold>()), lock, time, transfer, cause);
    }
    this.endSegmentIfLong();
  }

  spawn(child: Strand): void {
    child.endSegment();
    child.counters.push(...this.countersForChild());
    this.add({ kind: 'spawn', plan: child });
  }

  waitForChildren(): void {
    if (this.children) {
      this.endSegment();
      this.add({ kind: 'wait', counter: this.children, cause: undefined });
      this.children = undefined;
      return;
    }
    const { batchTime } = this;
    this.time += batchTime;
    this.helped += Math.max(this.batch - batchTime, 0);
    this.batch = this.longestInBatch = 0;
    this.endSegmentIfLong();
  }

  add(step: Step): void {
    this.endSegment();
    this.push(step);
  }

  /** Takes back the last step, and reopens the work before it. Returns false if `step` is not the last. */
  retract(step: Step): boolean {
    if (this.steps.at(-1) !== step) return false;
    this.steps.pop();
    const last = this.steps.at(-1);
    if (last?.kind === 'work' && last.helped === 0) {
      this.time += last.time;
      this.steps.pop();
    }
    return true;
  }

  endSegment(): void {
    const { size } = this;
    if (size === 0) return;
    const [hot, hotInChildren] = [
      this.hotLocks(this.holds, size),
      this.hotLocks(this.childHolds, size),
    ];
    this.time += this.held - totalOf(hot);
    const childrenHold = totalOf(hotInChildren);
    const fromBatch = Math.min(childrenHold, this.batch);
    const fromHelped = Math.min(childrenHold - fromBatch, this.helped);
    const time = Math.max(this.time - (childrenHold - fromBatch - fromHelped), 0);

    const isMostlyOverhead = 2 * this.overhead > this.time;
    const cause =
      (isMostlyOverhead ? this.overheadCause : this.helped > 0 ? this.batchCause : undefined) ??
      this.cause;
    if (time > 0) this.push({ kind: 'work', time, helped: this.helped - fromHelped, cause });
    for (const step of hot) this.push(step);
    if (hotInChildren.length > 0) {
      const plan = new Plan();
      plan.steps.push(...hotInChildren);
      plan.counters = this.countersForChild();
      this.push({ kind: 'spawn', plan });
    }
    if (this.batch > fromBatch) {
      const parts = Math.max(Math.round(this.batch / this.longestInBatch), 1);
      const [counters, cause] = [this.countersForChild(), this.batchCause ?? this.cause];
      this.push({ kind: 'batch', time: this.batch - fromBatch, parts, counters, cause });
    }
    this.time = this.overhead = this.held = this.helped = this.batch = this.longestInBatch = 0;
    this.holds = this.childHolds = undefined;
  }

  /** A lock that is held for a far smaller part of the time than one core's share delays nobody. */
  private hotLocks(holds: Holds | undefined, size: number): (Step & { kind: 'hold' })[] {
    if (!holds) return [];
    return [...holds]
      .filter(([, { time, transfer }]) => (time + transfer) * 4 * this.budget.cores > size)
      .map(([lock, hold]) => ({ kind: 'hold', lock, ...hold }));
  }

  private countersForChild(): Counter[] {
    this.children ??= new Counter();
    return this.group ? [this.children, this.group] : [this.children];
  }

  private push(step: Step): void {
    this.budget.noteStep();
    this.steps.push(step);
  }
}

function addTo(holds: Holds, lock: number, time: number, transfer: number, cause: Cause): void {
  const hold = holds.get(lock);
  if (!hold) return void holds.set(lock, { time, transfer, cause });
  hold.time += time;
  hold.transfer += transfer;
}

function totalOf(holds: { time: number }[]): number {
  return holds.reduce((total, { time }) => total + time, 0);
}
