/** What one run shows of a program on one number of cores. Times are in nanoseconds. */
import { type Cause, Ledger } from './ledger.js';

/** Threads that OpenMP did not start may do this part of the work. */
export const FOREIGN_WORK = 0.01;

export interface RegionTotals {
  work: number;
  /** The work outside loops, `single` and tasks, without that of one member: what may be repeated. */
  repeatable: number;
  /** Whether the members' work outside those constructs differed much. */
  isUneven: boolean;
  largestTeam: number;
}

export interface LoopTotals {
  /** The time that would still be lost, on each core, with `schedule(dynamic, chunk)`. */
  lostWithDynamic: number;
  chunk: number;
  /** Of its longest run. */
  iterations: number;
  work: number;
}

/** The work up to the end of a region. */
export interface Checkpoint {
  /** How many outermost regions have run. */
  regionRuns: number;
  work: number;
  /** By the place of the `parallel`. */
  regionWork: Map<number, number>;
}

export class Profile {
  time = 0;
  work = 0;
  span = 0;
  readonly ledger = new Ledger();
  /** By the place of the `parallel`. */
  readonly regions = new Map<number, RegionTotals>();
  readonly loops = new Map<Cause, LoopTotals>();
  /** The places at which a thread waited by spinning. */
  readonly spins = new Set<number>();
  /** Some dependences were too many to follow one by one. */
  isSummarised = false;
  /** The work of threads that OpenMP did not start. */
  foreignWork = 0;
  /** After 1, 2, 4, … outermost regions. */
  readonly checkpoints: Checkpoint[] = [];
  private regionRuns = 0;

  constructor(readonly cores: number) {}

  /** Call once the work of an outermost region has been added. */
  countRegionRun(): void {
    if (++this.regionRuns === 2 ** this.checkpoints.length) this.checkpoints.push(this.now());
  }

  now(): Checkpoint {
    const regionWork = new Map([...this.regions].map(([site, { work }]) => [site, work]));
    return { regionRuns: this.regionRuns, work: this.work, regionWork };
  }

  region(site: number): RegionTotals {
    const totals = this.regions.get(site) ?? {
      work: 0,
      repeatable: 0,
      isUneven: false,
      largestTeam: 1,
    };
    this.regions.set(site, totals);
    return totals;
  }
}
