/** Adds up the cores' lost time by its cause. */

// prettier-ignore
export type CauseKind =
  // Cores are idle while one thread runs this.
  | 'serial' | 'single' | 'one-member'
  // Cores are idle while some threads still run this.
  | 'member' | 'loop' | 'short-loop' | 'tasks' | 'small-team'
  // Threads wait for this.
  | 'lock' | 'atomic' | 'generator' | 'ordered'
  // The runtime works.
  | 'region-cost' | 'barrier-cost' | 'chunk-cost' | 'task-cost' | 'reduction-cost';

export class Cause {
  /** In nanoseconds of one core. `recent` is the part that `Ledger.settle` has not moved to `lost`. */
  lost = 0;
  recent = 0;
  /** How often it happened, for a message. */
  count = 0;
  /** The work that was seen under each call stack, given as places in the module with commas between. */
  readonly stacks = new Map<string, number>();

  /** @param site A place in the module. */
  constructor(
    readonly kind: CauseKind,
    readonly site: number,
  ) {}
}

export class Ledger {
  private readonly byKind = new Map<CauseKind, Map<number, Cause>>();
  private touched: Cause[] = [];

  get causes(): Cause[] {
    return [...this.byKind.values()].flatMap((bySite) => [...bySite.values()]);
  }

  cause(kind: CauseKind, site: number): Cause {
    let bySite = this.byKind.get(kind);
    if (!bySite) this.byKind.set(kind, (bySite = new Map<number, Cause>()));
    let cause = bySite.get(site);
    if (!cause) bySite.set(site, (cause = new Cause(kind, site)));
    return cause;
  }

  lose(cause: Cause, time: number): void {
    if (time <= 0) return;
    if (cause.recent === 0) this.touched.push(cause);
    cause.recent += time;
  }

  /** Returns what was lost since the last call. */
  settle(): [Cause, number][] {
    const losses = this.touched.map((cause): [Cause, number] => [cause, cause.recent]);
    for (const cause of this.touched) {
      cause.lost += cause.recent;
      cause.recent = 0;
    }
    this.touched = [];
    return losses;
  }
}
