/**
 * A recorded run switches to every member of every team, which is too slow for a short region that
 * starts a million times. So after its first runs, most are given a team of one, and their time is
 * estimated from the others. A region that asks about its team always gets all of it.
 */

interface Region {
  runs: number;
  needsFullTeam: boolean;
  /** The primary thread's work in the latest run that had the full team. */
  work: number;
}

/** This many runs get the full team at first, and as many again each time that the count doubles. */
const SAMPLES = 64;
/** With more work than this for each thread, the switches cost little. */
const SHORT_WORK = 2_000_000;

export class RegionSampler {
  private readonly regions = new Map<number, Region>();
  private current: Region | undefined;
  private workAtStart: number | undefined;

  /** Whether a region is running that has not yet shown a need for its full team. */
  get mayEstimate(): boolean {
    return this.current?.needsFullTeam === false;
  }

  /** Returns whether this run of an outermost region is to be estimated. */
  begin(routine: number, totalWork: number): boolean {
    const region = this.regions.get(routine) ?? { runs: 0, needsFullTeam: false, work: 0 };
    this.regions.set(routine, (this.current = region));
    const stride = 2 ** Math.max(Math.floor(Math.log2(region.runs / SAMPLES)), 0);
    const isSampled = region.runs++ % stride === 0;
    const isEstimated = !isSampled && !region.needsFullTeam && region.work < SHORT_WORK;
    this.workAtStart = isEstimated ? undefined : totalWork;
    return isEstimated;
  }

  end(totalWork: number): void {
    if (this.current && this.workAtStart !== undefined)
      this.current.work = totalWork - this.workAtStart;
    this.current = undefined;
  }

  requireFullTeam(): void {
    if (this.current) this.current.needsFullTeam = true;
  }
}
