/**
 * A recorded run switches to every member of every team, which is too slow for a short region that
 * starts a million times. So after its first runs, most are given a team of one, and their time is
 * estimated from the others. A region that asks about its team always gets all of it.
 */

/** This many runs get the full team at first. */
const FIRST_RUNS = 128;
/** How many more do, each time that the count doubles: if the work stays alike, and if it keeps changing. */
const SAMPLES = { fewest: 8, most: 64 };
/** Work that grows or shrinks by this factor has changed. */
const CHANGE = 1.5;
/** With more work than this for each thread, the switches cost little. */
const SHORT_WORK = 2_000_000;

class Region {
  runs = 0;
  /** The number of the latest run that had the full team, and the primary thread's work in it. */
  sampledRun = 0;
  work = 0;
  /** The work of the estimated run that last brought a change. */
  workAlone = 0;
  hasChanged = false;
  needsFullTeam = false;

  get isSampleDue(): boolean {
    const samples = this.hasChanged ? SAMPLES.most : SAMPLES.fewest;
    // An odd distance meets both kinds of run, where two kinds take turns.
    return this.runs <= FIRST_RUNS || this.runs - this.sampledRun >= ((this.runs / samples) | 1);
  }
}

export class RegionSampler {
  private readonly regions = new Map<number, Region>();
  private current: Region | undefined;
  private workAtStart = 0;

  /** Whether a region is running that has not yet shown a need for its full team. */
  get mayEstimate(): boolean {
    return this.current?.needsFullTeam === false;
  }

  /** Returns whether this run of an outermost region is to be estimated. */
  begin(routine: number, totalWork: number): boolean {
    const region = this.regions.get(routine) ?? new Region();
    this.regions.set(routine, (this.current = region));
    this.workAtStart = totalWork;
    region.runs++;
    if (!region.isSampleDue && !region.needsFullTeam && region.work < SHORT_WORK) return true;
    region.sampledRun = region.runs;
    region.hasChanged = false;
    return false;
  }

  end(totalWork: number): void {
    const [region, work] = [this.current, totalWork - this.workAtStart];
    this.current = undefined;
    if (!region) return;
    if (region.sampledRun === region.runs) {
      region.work = work;
    } else if (work > CHANGE * region.workAlone || region.workAlone > CHANGE * work) {
      region.workAlone = work;
      region.hasChanged = true;
    }
  }

  requireFullTeam(): void {
    if (this.current) this.current.needsFullTeam = true;
  }
}
