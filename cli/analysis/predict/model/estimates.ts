/** Times a region that ran on one thread, from the latest run of the same code that had its full team. */
import type { Cause } from './ledger.js';
import type { Profile } from './profile.js';

export interface RegionSample {
  site: number;
  time: number;
  fixedTime: number;
  work: number;
  /** The part of `work` that a single thread would not do. */
  repeatable: number;
  span: number;
  losses: [Cause, number][];
}

export function addEstimate(profile: Profile, sample: RegionSample, ownWork: number): void {
  const work = ownWork + sample.repeatable;
  const scale = sample.work > 0 ? work / sample.work : 1;
  profile.time += sample.fixedTime + (sample.time - sample.fixedTime) * scale;
  profile.work += work;
  profile.span += sample.span * scale;
  const totals = profile.region(sample.site);
  totals.work += work;
  totals.repeatable += sample.repeatable;
  for (const [cause, time] of sample.losses) {
    const isFixed = cause.kind === 'region-cost' || cause.kind === 'barrier-cost';
    const added = isFixed ? time : time * scale;
    const growth = 1 + added / cause.lost;
    const loop = profile.loops.get(cause);
    if (loop) loop.lostWithDynamic *= growth;
    cause.count *= growth;
    cause.lost += added;
  }
}
