/**
 * Adds up the events of a metered run. Unlike `predict`, it gives OpenMP's own work no cost, and where
 * it simplifies, a region seems more parallel. So a small test never makes right code seem serial.
 */
import { Structure } from '../../../../libomp-shim/index.js';
import {
  type EventHandler,
  type EventKind,
  Metered,
} from '../../../../runtime-wasm/common/event-log.js';
import { MAIN_THREAD_ID } from '../../../../runtime-wasm/protocol.js';
import { LIBRARY_LOCKS, Overheads } from './overheads.js';
import { RegionRun } from './region-run.js';
import { Strand, Team } from './strand.js';
import { entryOf, type PartKind, Totals } from './totals.js';

/** The kind of access of `depend(out)`, in libomp-shim/guest/imports.h. */
const WRITES = 1;

class Thread {
  strand: Strand | undefined;
  /** The teams that it has forked and not joined. */
  readonly forks: Team[] = [];
  /** Its strand outside each region that it is in. */
  readonly outer: (Strand | undefined)[] = [];
  dependences: { address: number; writes: boolean }[] = [];
  frames: number[] = [];
  readonly overheads = new Overheads();
  foreignWork = 0;
  /** How many calls of the student's code it is in: outside any region, and in each that it has entered. */
  readonly submittedCalls = [0];

  /** The teacher's code counts only where the student's calls it. */
  get isInSubmission(): boolean {
    const isInOwnConstruct = this.strand?.constructs.some(({ isProvided }) => !isProvided);
    return isInOwnConstruct === true || (this.submittedCalls.at(-1) ?? 0) > 0;
  }
}

export interface Ownership {
  isProvided: (site: number) => boolean;
  /** Whether the program starts in the teacher's code, whose calls of the student's are marked. */
  hasDriver: boolean;
}

export class WorkCounter {
  private readonly totals = new Totals();
  private readonly threads: Thread[] = [];
  private readonly teams = new Map<number, Team>();
  private readonly lastFullRuns = new Map<number, RegionRun>();
  /** Those of tasks that were so small that their work was logged with their parents'. */
  private readonly mergedSites = new Set<number>();
  private readonly sites = new Map<number, number>();

  /** @param canonical Gives the site under which the events of a site are added up. */
  constructor(
    private readonly canonical: (site: number) => number,
    private readonly ownership: Ownership,
  ) {
    const main = (this.threads[MAIN_THREAD_ID] = new Thread());
    main.submittedCalls[0] = Number(!ownership.hasDriver);
  }

  readonly handle: EventHandler = (kind, id, work, site, first, second) => {
    const thread = (this.threads[id] ??= new Thread());
    const { strand } = thread;
    const overhead = thread.overheads.before(kind, first, strand?.locks.length === 0);
    const { isInSubmission } = thread;
    const own = isInSubmission ? Math.max(work - overhead, 0) : 0;
    if (!strand && id !== MAIN_THREAD_ID) {
      // A worker of OpenMP's starts like any thread, and then joins a team.
      const isWorker = kind === Structure.regionBegin && this.teams.has(first);
      thread.foreignWork = isWorker ? 0 : thread.foreignWork + work;
      if (!isWorker) return;
    } else {
      if (strand) strand.addWork(own);
      else this.totals.serial.work += own;
    }
    if (!isInSubmission && (kind === Metered.mergedTasks || kind === Metered.pendingTasks)) return;
    if (!this.handleAnywhere(kind, thread, site, first, second) && strand)
      this.handleInRegion(kind, thread, strand, own, site, first, second);
  };

  finish(): Totals {
    const main = this.threads[MAIN_THREAD_ID];
    // The program may have called `exit` inside a region.
    for (const thread of Object.values(this.threads)) {
      while (thread.outer.length > 0) this.leaveRegion(thread);
      this.totals.foreignWork += thread.foreignWork;
    }
    while (main && main.forks.length > 0) this.join(main);
    for (const site of this.mergedSites) this.totals.constructs.delete(site);
    return this.totals;
  }

  /** Returns whether the event is dealt with. */
  private handleAnywhere(
    kind: EventKind,
    thread: Thread,
    site: number,
    first: number,
    second: number,
  ): boolean {
    const { strand } = thread;
    if (kind === Structure.acquire || kind === Structure.release) return LIBRARY_LOCKS.has(first);
    if (kind === Structure.fork) this.fork(thread, this.siteOf(site), first !== 0);
    else if (kind === Structure.regionBegin) this.enterRegion(thread, first, second);
    else if (kind === Structure.regionEnd) this.leaveRegion(thread);
    else if (kind === Structure.join) this.join(thread);
    else if (kind === Metered.spin) this.totals.hasSpun = true;
    else if (kind === Metered.submitted)
      thread.submittedCalls.push((thread.submittedCalls.pop() ?? 0) + first);
    else if (kind === Metered.frame) thread.frames.push(first);
    else if (kind === Metered.sample) {
      const { stacks } = strand?.part ?? this.totals.serial;
      const stack = thread.frames.splice(0).join();
      if (thread.isInSubmission) stacks.set(stack, (stacks.get(stack) ?? 0) + first);
    } else return false;
    return true;
  }

  private handleInRegion(
    kind: EventKind,
    thread: Thread,
    strand: Strand,
    work: number,
    site: number,
    first: number,
    second: number,
  ): void {
    // prettier-ignore
    switch (kind) {
      case Structure.acquire: return this.acquire(strand, 'lock', first, site);
      case Structure.release: return this.release(strand, first);
      // A negative number cannot be a lock's address.
      case Structure.orderedBegin: return this.acquire(strand, 'ordered', -strand.part.site, site);
      case Structure.orderedEnd: return this.release(strand, -strand.part.site);
      case Metered.atomic: return this.visit(strand, site);
      case Structure.barrier: return strand.team.arrive(endWorkshare(thread, strand));
      case Structure.staticLoop: {
        const { part } = this.begin(thread, endWorkshare(thread, strand), 'loop', site, false);
        return void (part.isDivided ||= second > 1 && second < first);
      }
      case Structure.dynamicLoop:
        return void this.begin(thread, endWorkshare(thread, strand), 'loop', site, true);
      case Structure.chunk: return strand.beginChunk();
      case Structure.single:
        if (first) this.begin(thread, endWorkshare(thread, strand), 'single', site, true);
        return;
      case Structure.workEnd: return void endWorkshare(thread, strand);
      case Structure.dependence:
        return void thread.dependences.push({ address: first, writes: second === WRITES });
      case Structure.awaitDependences: return void (thread.dependences = []);
      case Structure.taskBegin:
        return this.begin(thread, strand, 'task', site, first !== 0).follow(thread.dependences.splice(0));
      case Structure.taskEnd:
        if (strand.kind === 'task') endStrand(thread, strand);
        return;
      case Metered.mergedTasks: return strand.noteMergedTasks(work, first);
      case Metered.pendingTasks: return strand.notePendingTasks(work, first);
      case Metered.taskCount: return void this.mergedSites.add(this.siteOf(site));
      case Structure.taskwait: return strand.awaitChildren();
      case Structure.groupBegin: return strand.beginGroup();
      case Structure.groupEnd: return strand.endGroup();
      default:
    }
  }

  private begin(
    thread: Thread,
    parent: Strand,
    kind: 'loop' | 'single' | 'task',
    rawSite: number,
    mayBeConcurrent: boolean,
  ): Strand {
    const [{ team }, site] = [parent, this.siteOf(rawSite)];
    const isConcurrent = mayBeConcurrent && team.size > 1;
    const part = isAlone(team) ? parent.part : this.totals.part(kind, site);
    const construct = this.totals.construct(site, this.ownership.isProvided);
    construct.wasParallel ||= isConcurrent;
    const strandKind = kind === 'task' ? kind : 'workshare';
    return (thread.strand = new Strand(strandKind, team, parent, part, construct, isConcurrent));
  }

  private visit(strand: Strand, site: number): void {
    if (!strand.isHandedOut) strand.team.run.visit(this.siteOf(site), strand);
  }

  private acquire(strand: Strand, kind: PartKind, id: number, site: number): void {
    const { locks, team } = strand;
    this.visit(strand, site);
    locks.push({ id, use: team.run.acquire(id), part: this.totals.part(kind, this.siteOf(site)) });
  }

  private release({ locks }: Strand, id: number): void {
    const held = locks.findLastIndex((each) => each.id === id);
    if (held >= 0) locks.splice(held, 1);
  }

  private fork(thread: Thread, site: number, isEstimated: boolean): void {
    const { strand } = thread;
    const run = strand?.team.run ?? new RegionRun(site, isEstimated);
    run.isRecursive ||= strand !== undefined && site === run.site;
    thread.forks.push(new Team(run, site, strand));
  }

  private enterRegion(thread: Thread, id: number, size: number): void {
    const fork = thread.forks.at(-1);
    if (fork?.members.length === 0) this.teams.set(id, Object.assign(fork, { size }));
    const team = this.teams.get(id);
    if (!team) return;
    const { parent, site } = team;
    const part = isAlone(team)
      ? (parent?.part ?? this.totals.part('alone', site))
      : this.totals.part('member', site);
    const construct = this.totals.construct(site, this.ownership.isProvided);
    construct.wasParallel ||= size > 1;
    thread.outer.push(thread.strand);
    thread.submittedCalls.push(0);
    thread.strand = new Strand('member', team, parent, part, construct, size > 1);
    team.members.push(thread.strand);
  }

  private leaveRegion(thread: Thread): void {
    while (thread.strand && thread.strand.kind !== 'member') endStrand(thread, thread.strand);
    thread.strand?.end();
    if (thread.outer.length > 0) thread.submittedCalls.pop();
    thread.strand = thread.outer.pop();
  }

  private join(thread: Thread): void {
    const team = thread.forks.pop();
    if (!team) return;
    const { run, parent, span } = team;
    if (parent) return void (parent.span = span);
    run.endPhase(span, team.size);
    if (!run.isEstimated) this.lastFullRuns.set(run.site, run);
    this.totals.addRun(run.site, this.lastFullRuns.get(run.site) ?? run);
    this.teams.clear();
  }

  private siteOf(site: number): number {
    return this.sites.get(site) ?? entryOf(this.sites, site, () => this.canonical(site));
  }
}

function isAlone({ size, parent, run }: Team): boolean {
  return size === 1 && (parent !== undefined || !run.isEstimated);
}

function endStrand(thread: Thread, strand: Strand): Strand {
  strand.end();
  return (thread.strand = strand.parent ?? strand);
}

/** Returns the strand that goes on. */
function endWorkshare(thread: Thread, strand: Strand): Strand {
  return strand.kind === 'workshare' ? endStrand(thread, strand) : strand;
}
