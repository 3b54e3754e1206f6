/**
 * A strand is work that one thread does in order: its part of a region, a chunk, a `single` block or
 * a task. Its span is how far from the region's start it has got, if every strand had its own core.
 */
import type { LockUse, RegionRun } from './region-run.js';
import type { Construct, Part } from './totals.js';

export class Team {
  readonly members: Strand[] = [];
  size = 1;
  /** The latest end of any of its strands. */
  span: number;
  private arrived = 0;

  /** @param parent The strand that forked it, unless it is outermost. */
  constructor(
    readonly run: RegionRun,
    readonly site: number,
    readonly parent: Strand | undefined,
  ) {
    this.span = parent?.span ?? 0;
  }

  arrive(member: Strand): void {
    this.span = Math.max(this.span, member.span);
    if (++this.arrived < this.size) return;
    this.arrived = 0;
    for (const each of this.members) each.span = this.span;
    if (!this.parent) this.run.endPhase(this.span, this.size);
  }
}

export class Strand {
  span: number;
  /** The regions, loops and tasks that it is inside of, each once. */
  readonly constructs: readonly Construct[];
  /** The locks that it holds. Work counts for the first. */
  readonly locks: { id: number; use: LockUse; part: Part }[];
  /** Whether the outermost team handed it out, as against every member running it. */
  readonly isHandedOut: boolean;
  private childrenSpan = 0;
  private readonly outerGroups: number[] = [];
  /** When the last child ends that writes each address of a `depend` clause. */
  private writers: Map<number, number> | undefined;
  private written: number[] = [];

  /** @param isConcurrent Whether its parent could go on meanwhile. */
  constructor(
    readonly kind: 'member' | 'workshare' | 'task',
    readonly team: Team,
    readonly parent: Strand | undefined,
    readonly part: Part,
    construct: Construct,
    private readonly isConcurrent: boolean,
  ) {
    const outer = parent?.constructs ?? [];
    this.span = parent?.span ?? 0;
    this.constructs = outer.includes(construct) ? outer : [...outer, construct];
    this.locks = parent && (!isConcurrent || kind === 'workshare') ? parent.locks : [];
    this.isHandedOut = parent?.isHandedOut === true || (kind !== 'member' && !team.parent);
  }

  addWork(work: number): void {
    const { run } = this.team;
    const lock = this.locks[0];
    this.span += work;
    run.work += work;
    (lock?.part ?? this.part).work += work;
    if (lock) lock.use.work += work;
    if (!this.isHandedOut) run.memberWork += work;
    for (const construct of this.constructs) construct.work += work;
  }

  /** A task starts after those that write what it names. Other dependences are left out. */
  follow(dependences: { address: number; writes: boolean }[]): void {
    for (const { address, writes } of dependences) {
      this.span = Math.max(this.span, this.parent?.writers?.get(address) ?? 0);
      if (writes) this.written.push(address);
    }
  }

  /** Any thread could take the next chunk, so it does not follow the last. */
  beginChunk(): void {
    if (!this.isConcurrent) return;
    this.team.span = Math.max(this.team.span, this.span);
    this.span = this.parent?.span ?? 0;
  }

  /** The latest `work` includes that of small tasks that have ended, and its span was `span`. */
  noteMergedTasks(work: number, span: number): void {
    if (this.isSharedByTasks) this.span -= work - span;
  }

  /** The latest `work` was that of small tasks that were not waited for. They end within `span`. */
  notePendingTasks(work: number, span: number): void {
    if (!this.isSharedByTasks) return;
    this.span -= work;
    this.childrenSpan = Math.max(this.childrenSpan, this.span + span);
    this.team.span = Math.max(this.team.span, this.childrenSpan);
  }

  private get isSharedByTasks(): boolean {
    return this.team.size > 1;
  }

  awaitChildren(): void {
    this.span = Math.max(this.span, this.childrenSpan);
  }

  beginGroup(): void {
    this.outerGroups.push(this.childrenSpan);
    this.childrenSpan = 0;
  }

  endGroup(): void {
    this.awaitChildren();
    this.childrenSpan = this.outerGroups.pop() ?? 0;
  }

  end(): void {
    const { parent, team, span } = this;
    team.span = Math.max(team.span, span);
    if (!parent || this.kind === 'member') return;
    if (!this.isConcurrent) parent.span = span;
    if (this.kind === 'task') parent.childrenSpan = Math.max(parent.childrenSpan, span);
    for (const address of this.written) (parent.writers ??= new Map()).set(address, span);
  }
}
