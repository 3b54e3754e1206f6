/** One run of an outermost region. Between two barriers it takes as long as its span or its busiest lock. */
import { SHORT_LOCK } from './overheads.js';
import { entryOf, type RegionWork } from './totals.js';

export interface LockUse {
  work: number;
  count: number;
}

export class RegionRun implements RegionWork {
  runs = 1;
  work = 0;
  time = 0;
  timeWithoutShortLocks = 0;
  memberWork = 0;
  synchronises = false;
  isRecursive = false;
  private spanAtBarrier = 0;
  private workAtBarrier = 0;
  /** For each lock or atomic update that members reach on their own, by its site: who did, and how often. */
  private readonly visits = new Map<number, { members: Set<object>; count: number }>();
  private readonly locks = new Map<number, LockUse>();

  /** @param isEstimated It runs on one thread, in place of a run like the last with the full team. */
  constructor(
    readonly site: number,
    readonly isEstimated: boolean,
  ) {}

  acquire(lock: number): LockUse {
    const use = entryOf(this.locks, lock, () => ({ work: 0, count: 0 }));
    use.count++;
    return use;
  }

  visit(site: number, member: object): void {
    const visits = entryOf(this.visits, site, () => ({ members: new Set<object>(), count: 0 }));
    visits.members.add(member);
    visits.count++;
    this.synchronises = true;
  }

  /** @param span From the region's start to this barrier. */
  endPhase(span: number, teamSize: number): void {
    // The threads run in turn, so the first may empty a queue of work that all of them would take from.
    const mayHaveQueue = [...this.visits.values()].some(
      ({ members, count }) => members.size > 1 && count > members.size,
    );
    const even = mayHaveQueue ? (this.work - this.workAtBarrier) / teamSize : Infinity;
    let time = Math.min(span - this.spanAtBarrier, even);
    let timeWithoutShortLocks = time;
    for (const { work, count } of this.locks.values()) {
      time = Math.max(time, work);
      if (work > SHORT_LOCK * count) timeWithoutShortLocks = Math.max(timeWithoutShortLocks, work);
    }
    this.time += time;
    this.timeWithoutShortLocks += timeWithoutShortLocks;
    this.spanAtBarrier = span;
    this.workAtBarrier = this.work;
    this.locks.clear();
    this.visits.clear();
  }
}
