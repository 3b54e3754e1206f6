/** The tasks of one member. Each is recorded whole at the point where its parent creates it. */
import { Cost } from './costs.js';
import type { Member } from './member.js';
import { Counter } from './steps.js';
import { Strand } from './strand.js';

/** The kinds of access of libomp-shim/guest/imports.h. */
const Access = { in: 0, out: 1, inoutset: 2, allMemory: 3 } as const;
/** With more addresses than this, a parent forgets which of its tasks used them. */
const MAX_ADDRESSES = 1_000_000;

/** Tasks that may run together, and that later ones wait for as one. */
interface Generation {
  access: number;
  span: number;
  counter: Counter;
}

/** What a parent knows of its children's `depend` clauses. */
type Dependences = Map<number, { latest: Generation; previous: Generation | undefined }>;

interface OpenTask {
  strand: Strand;
  isDeferred: boolean;
  /** Those that it belongs to. */
  generations: Generation[];
}

export class Tasks {
  private readonly open: OpenTask[] = [];
  private readonly dependences = new WeakMap<Strand, Dependences>();
  private readonly outerGroups: (Counter | undefined)[] = [];
  private declared: [address: number, access: number][] = [];

  constructor(private readonly member: Member) {}

  get isInTask(): boolean {
    return this.open.length > 0;
  }

  /** The strand to which the thread's work goes. */
  get strand(): Strand {
    return this.open.at(-1)?.strand ?? this.member.strand;
  }

  declare(address: number, access: number): void {
    // Without addresses to compare, it is enough that such tasks follow each other.
    this.declared.push(access === Access.allMemory ? [0, Access.out] : [address, access]);
  }

  begin(site: number, isDeferred: boolean): void {
    const { outermost, size } = this.member.region;
    const { ledger } = outermost.profile;
    const parent = this.strand;
    const cause = ledger.cause('task-cost', site);
    const cost = isDeferred && size > 1 && !this.isInTask ? Cost.queuedTask : Cost.task;
    cause.count++;
    ledger.lose(cause, cost);
    parent.addOverhead(cost, cause);

    const strand = new Strand(outermost, ledger.cause('tasks', site));
    strand.cause.count++;
    strand.span = parent.span;
    strand.group = parent.group;
    const generations = this.declared.length > 0 ? this.link(strand, parent, true) : [];
    this.open.push({ strand, isDeferred, generations });
  }

  end(): void {
    const task = this.open.pop();
    if (!task) return;
    const { strand: child, isDeferred, generations } = task;
    const [parent, { region }] = [this.strand, this.member];
    for (const each of generations) each.span = Math.max(each.span, child.span);
    parent.childrenSpan = Math.max(parent.childrenSpan, child.span, child.childrenSpan);
    if (!isDeferred) parent.span = child.span;

    if (child.counters.length === 0 && child.isSmall) return parent.absorb(child, isDeferred);
    const own = isDeferred ? undefined : new Counter();
    if (own) child.counters.push(own);
    parent.spawn(child);
    if (own) parent.add({ kind: 'wait', counter: own, cause: undefined });
    region.outermost.noteStep();
  }

  /** The running task's latest `work` was shared with `count` small tasks, which have ended. */
  noteMerged(work: number, span: number, count: number): void {
    const { strand } = this;
    const cost = count * Cost.task;
    const { ledger } = this.member.region.outermost.profile;
    strand.addOverhead(cost, ledger.cause('task-cost', strand.cause.site));
    strand.span -= work - span;
    if (span < work) strand.shareWork((work + cost) * (1 - span / work));
  }

  /** The running task's latest `work` was that of small tasks, which it has not waited for. */
  notePending(work: number, span: number): void {
    const { strand } = this;
    strand.span -= work;
    strand.childrenSpan = Math.max(strand.childrenSpan, strand.span + span);
    strand.deferWork(work, span);
  }

  countMerged(site: number, count: number): void {
    const { ledger } = this.member.region.outermost.profile;
    const cause = ledger.cause('task-cost', site);
    cause.count += count;
    ledger.lose(cause, count * Cost.task);
    ledger.cause('tasks', site).count += count;
  }

  awaitChildren(): void {
    const { strand } = this;
    strand.span = Math.max(strand.span, strand.childrenSpan);
    strand.waitForChildren();
    this.dependences.delete(strand);
  }

  awaitDependences(): void {
    const { strand } = this;
    const waiter = new Strand(this.member.region.outermost, strand.cause);
    this.link(waiter, strand, false);
    strand.span = Math.max(strand.span, waiter.span);
    for (const counter of waiter.after) strand.add({ kind: 'wait', counter, cause: undefined });
  }

  beginGroup(): void {
    this.outerGroups.push(this.strand.group);
    this.strand.group = new Counter();
  }

  endGroup(): void {
    const { strand } = this;
    const counter = strand.group;
    strand.span = Math.max(strand.span, strand.childrenSpan);
    if (strand.steps.length === 0) strand.waitForChildren();
    else if (counter) strand.add({ kind: 'wait', counter, cause: undefined });
    strand.group = this.outerGroups.pop();
  }

  /** Makes the task follow its predecessors. Returns the generations that it joins, if it `joins` any. */
  private link(task: Strand, parent: Strand, joins: boolean): Generation[] {
    const { outermost } = this.member.region;
    const table = this.dependences.get(parent) ?? (new Map() as Dependences);
    if (table.size > MAX_ADDRESSES) table.clear();
    this.dependences.set(parent, table);
    if (!outermost.followsDependences) outermost.droppedDependence = task.cause;

    const joined: Generation[] = [];
    for (const [address, access] of this.declared.splice(0)) {
      const entry = table.get(address);
      const isShared = access !== Access.out && entry?.latest.access === access;
      const isOwn = entry !== undefined && joined.includes(entry.latest);
      const before = isShared || isOwn ? entry.previous : entry?.latest;
      task.span = Math.max(task.span, before?.span ?? 0);
      if (before && outermost.followsDependences) task.after.push(before.counter);
      if (!joins) continue;
      if (isOwn) {
        entry.latest.access = Access.out;
        continue;
      }
      const latest = isShared ? entry.latest : { access, span: 0, counter: new Counter() };
      if (!isShared) table.set(address, { latest, previous: entry?.latest });
      if (outermost.followsDependences) task.counters.push(latest.counter);
      joined.push(latest);
    }
    return joined;
  }
}
