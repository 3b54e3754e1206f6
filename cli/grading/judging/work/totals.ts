/** What one counted run adds up. Work is in the meter's units, and a site is a place in the module. */

/** Of all the runs of an outermost region, with all that is inside it. */
export interface RegionWork {
  runs: number;
  work: number;
  /** The least that it could take, on enough cores and with no overhead. */
  time: number;
  /** The same, if threads did not have to take turns at short locked sections. */
  timeWithoutShortLocks: number;
  /** The work that no loop, `single` or task handed out. Every thread may be repeating it. */
  memberWork: number;
  /** It has locks or atomic updates, with which threads can hand out work themselves. */
  synchronises: boolean;
  isRecursive: boolean;
}

/** `alone` is a team of one, and `member` is a thread's work outside the other constructs. */
export type PartKind =
  'serial' | 'alone' | 'member' | 'loop' | 'single' | 'task' | 'lock' | 'ordered';

/** The work of one construct, without that of the constructs inside it. */
export class Part {
  work = 0;
  /** A loop of which a thread had several iterations, but not all. */
  isDivided = false;
  /** The work that was seen under each call stack, given as sites with commas between. */
  readonly stacks = new Map<string, number>();

  constructor(
    readonly kind: PartKind,
    readonly site: number,
  ) {}
}

/** A region, a loop or a task, with all that is inside it. */
export interface Construct {
  work: number;
  /** It had a team of several threads. For a task, another thread could have run it. */
  wasParallel: boolean;
  /** It is in the teacher's code. */
  isProvided: boolean;
}

export class Totals {
  readonly serial = new Part('serial', 0);
  readonly regions = new Map<number, RegionWork>();
  readonly constructs = new Map<number, Construct>();
  /** The work of threads that OpenMP did not start. */
  foreignWork = 0;
  /** A thread waited for another in a loop. */
  hasSpun = false;
  private readonly partsByKind = new Map<PartKind, Map<number, Part>>();

  get parts(): Part[] {
    return [...this.partsByKind.values()].flatMap((bySite) => [...bySite.values()]);
  }

  part(kind: PartKind, site: number): Part {
    const bySite = entryOf(this.partsByKind, kind, () => new Map<number, Part>());
    return entryOf(bySite, site, () => new Part(kind, site));
  }

  construct(site: number, isProvided: (site: number) => boolean): Construct {
    const create = (): Construct => ({ work: 0, wasParallel: false, isProvided: isProvided(site) });
    return entryOf(this.constructs, site, create);
  }

  addRun(site: number, run: RegionWork): void {
    const sum = this.regions.get(site);
    if (!sum) return void this.regions.set(site, { ...run });
    for (const key of ['runs', 'work', 'time', 'timeWithoutShortLocks', 'memberWork'] as const)
      sum[key] += run[key];
    sum.synchronises ||= run.synchronises;
    sum.isRecursive ||= run.isRecursive;
  }
}

export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}
