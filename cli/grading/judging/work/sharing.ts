/** How much of a program's work its threads share: the work that several threads take off the time of one. */
import type { Line } from '../../../analysis/predict/places.js';
import type { Counts, PartWork } from './counted-program.js';
import type { RegionWork } from './totals.js';

export interface SharingFigures {
  /** The work outside the regions, and that inside them. */
  serial: number;
  inRegions: number;
  shared: number;
  /** The same, if a short locked section is taken for what it is: threads run it one at a time. */
  sharedBesideLocks: number;
  /** What each region shares. */
  byRegion: number[];
}

export interface Sharing extends SharingFigures {
  /** Where the most work is, outside the regions and inside them. */
  serialPart: PartWork;
  largestPart: (Omit<PartWork, 'kind'> & { kind: PartWork['kind'] | 'repeated' }) | undefined;
  /** Why the program may share more than was counted, as a whole sentence. */
  doubt?: string;
}

/** Threads repeat a region's work only if one thread alone takes about as long as they do. */
const SIMILAR_TIME = 0.75;
/** A region counts as repeated if this part of what it seemed to share is gone. */
const MOSTLY = 0.5;

/** Whether the sharing rests on work that no construct handed out. Only a run on one thread can tell. */
export function mayRepeat(region: RegionWork): boolean {
  return region.memberWork > MOSTLY * region.work && region.timeWithoutShortLocks < region.work;
}

/** @param alone The counts of the same test on one thread, if threads may repeat work. */
export function sharingOf(counts: Counts, alone?: Counts): Sharing {
  let repeated: { work: number; location: Line | undefined } | undefined;
  const regions = [...counts.regions].map(([site, region]) => {
    const { work, runs, time, timeWithoutShortLocks, location } = region;
    const single = mayRepeat(region) ? alone?.regions.get(site) : undefined;
    const onOneThread = single ? (single.work * runs) / single.runs : work;
    const useful =
      onOneThread >= SIMILAR_TIME * timeWithoutShortLocks ? Math.min(onOneThread, work) : work;
    const shared = Math.max(useful - timeWithoutShortLocks, 0);
    if (shared < MOSTLY * (work - timeWithoutShortLocks) && work > (repeated?.work ?? 0))
      repeated = { work, location };
    return { work, shared, besideLocks: Math.max(useful - time, 0) };
  });
  const total = (key: keyof (typeof regions)[number]): number =>
    regions.reduce((sum, region) => sum + region[key], 0);
  const [largest] = counts.parts;
  return {
    serial: counts.serial.work,
    inRegions: total('work'),
    shared: total('shared'),
    sharedBesideLocks: total('besideLocks'),
    byRegion: regions.map(({ shared }) => shared),
    serialPart: counts.serial,
    largestPart:
      repeated && repeated.work >= (largest?.work ?? 0)
        ? { kind: 'repeated', isDivided: false, ...repeated }
        : largest,
  };
}
