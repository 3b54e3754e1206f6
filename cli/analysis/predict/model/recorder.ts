/** Turns the events of one metered run into a profile for one number of cores. */
import { BuiltInLock, Structure } from '../../../../libomp-shim/index.js';
import {
  type EventHandler,
  type EventKind,
  Metered,
} from '../../../../runtime-wasm/common/event-log.js';
import { MAIN_THREAD_ID } from '../../../../runtime-wasm/protocol.js';
import { CACHE_LINE_BYTES } from '../memory/settings.js';
import { GENERATOR_LOCK } from '../meter/instrument.js';
import { ATOMIC_WEIGHT } from '../meter/weights.js';
import { Cost, NANOSECONDS_PER_UNIT } from './costs.js';
import { addEstimate, type RegionSample } from './estimates.js';
import type { Cause, CauseKind } from './ledger.js';
import { Member } from './member.js';
import { Profile } from './profile.js';
import { OutermostRegion, Region } from './region.js';
import { Tasks } from './tasks.js';

const LOCK_KINDS: Partial<Record<number, CauseKind>> = {
  [BuiltInLock.reduction]: 'reduction-cost',
  [GENERATOR_LOCK]: 'generator',
};
// prettier-ignore
const HAS_SITE = new Set<EventKind>([
  Structure.fork, Structure.barrier, Structure.staticLoop, Structure.dynamicLoop, Structure.single,
  Structure.acquire, Structure.orderedBegin, Structure.awaitPost, Structure.taskBegin, Metered.atomic,
  Metered.taskCount,
]);

class Thread {
  /** Its part in each region that it is inside of, outermost first. */
  readonly parts: { member: Member; tasks: Tasks }[] = [];
  /** The regions that it has forked and not joined. The last has no team until `regionBegin`. */
  readonly forks: { site: number; region?: Region }[] = [];
  /** Work under several locks counts for the first. */
  locks: { id: number; cause: Cause }[] = [];
  frames: number[] = [];
  /** What it did outside any region, unless it is the main thread. */
  foreignWork = 0;
}

export class Recorder {
  private readonly profile: Profile;
  private readonly threads: Thread[] = [];
  private readonly teams = new Map<number, Region>();
  private readonly samples = new Map<number, RegionSample>();
  /** The outermost region that is running. An estimated one only has its work added up. */
  private outermost: { region: OutermostRegion; code: number; repeatable: number } | undefined;
  private estimated: { sample: RegionSample; work: number; depth: number } | undefined;
  /** The serial work since the last region. */
  private serial = 0;
  private readonly sites = new Map<number, number>();

  /** @param canonical Gives the site under which the events of a site are added up. */
  constructor(
    cores: number,
    private readonly canonical: (site: number) => number,
  ) {
    this.profile = new Profile(cores);
  }

  get isTooLarge(): boolean {
    return this.outermost?.region.isTooLarge === true;
  }

  readonly handle: EventHandler = (kind, id, units, site, first, second) => {
    const thread = (this.threads[id] ??= new Thread());
    let work = units * NANOSECONDS_PER_UNIT + (kind === Metered.sleep ? first : 0);
    // In a region an atomic update is no work of the program's, but the cost of a lock.
    if (kind === Metered.atomic && thread.parts.length > 0)
      work -= ATOMIC_WEIGHT * NANOSECONDS_PER_UNIT;
    const { estimated } = this;
    if (id !== MAIN_THREAD_ID && thread.parts.length === 0) {
      // A worker of OpenMP's starts like any thread, and then joins a team.
      const isWorker = kind === Structure.regionBegin && this.teams.has(first);
      thread.foreignWork = isWorker ? 0 : thread.foreignWork + work;
      if (!isWorker) return;
    } else if (estimated) {
      estimated.work += work;
      if (kind === Structure.fork) estimated.depth++;
      if (kind !== Structure.join || estimated.depth-- > 0) return;
      addEstimate(this.profile, estimated.sample, estimated.work);
      this.profile.countRegionRun();
      this.estimated = undefined;
      return;
    } else if (work > 0) {
      this.addWork(thread, work);
    }
    if (kind === Metered.mergedTasks || kind === Metered.pendingTasks)
      this.addSmallTasks(kind, thread, work, first * NANOSECONDS_PER_UNIT, second);
    else this.handleAnywhere(kind, thread, this.siteFor(kind, site), first, second);
  };

  finish(): Profile {
    const { profile } = this;
    const main = this.threads[MAIN_THREAD_ID];
    // The program may have called `exit` inside a region.
    while (main && main.forks.length > 0) this.join(main);
    this.endSerial(0);
    this.threads.forEach(({ foreignWork }) => (profile.foreignWork += foreignWork));
    return profile;
  }

  private siteFor(kind: EventKind, site: number): number {
    if (!HAS_SITE.has(kind)) return site;
    let canonical = this.sites.get(site);
    if (canonical === undefined) this.sites.set(site, (canonical = this.canonical(site)));
    return canonical;
  }

  /** Their work has been added as if it were the running task's own. Under a lock it stays so. */
  private addSmallTasks(
    kind: EventKind,
    { parts, locks }: Thread,
    work: number,
    span: number,
    count: number,
  ): void {
    const tasks = parts.at(-1)?.tasks;
    const isLocked = locks.length > 0;
    if (kind === Metered.mergedTasks) tasks?.noteMerged(work, isLocked ? work : span, count);
    else if (!isLocked) tasks?.notePending(work, span);
  }

  private addWork(thread: Thread, work: number): void {
    const part = thread.parts.at(-1);
    if (!part) return void (this.serial += work);
    const { member, tasks } = part;
    const { strand } = tasks;
    const [lock] = thread.locks;
    if (lock) strand.addHold(lock.id, work, 0, lock.cause);
    else strand.addWork(work);
    strand.span += work;
    member.region.outermost.phaseWork += work;
    if (!tasks.isInTask) member.noteWork(work);
  }

  private handleAnywhere(
    kind: EventKind,
    thread: Thread,
    site: number,
    first: number,
    second: number,
  ): void {
    const part = thread.parts.at(-1);
    switch (kind) {
      case Structure.fork:
        return this.fork(thread, site, first !== 0, second);
      case Structure.regionBegin:
        return this.beginRegion(thread, first, second);
      case Structure.regionEnd:
        thread.locks = [];
        return thread.parts.pop()?.member.leave();
      case Structure.join:
        return this.join(thread);
      case Metered.frame:
        return void thread.frames.push(first);
      case Metered.sample: {
        const { stacks } = part?.tasks.strand.cause ?? this.profile.ledger.cause('serial', 0);
        const stack = thread.frames.splice(0).join();
        return void stacks.set(stack, (stacks.get(stack) ?? 0) + first);
      }
      case Metered.spin:
        return void this.profile.spins.add(site);
      default:
        // Outside a region there is one thread, and no construct changes how long it takes.
        if (part) this.handleInRegion(kind, thread, part, site, first, second);
    }
  }

  private handleInRegion(
    kind: EventKind,
    thread: Thread,
    { member, tasks }: Thread['parts'][number],
    site: number,
    first: number,
    second: number,
  ): void {
    const { ledger } = this.profile;
    const isShared = member.region.size > 1 || member.region.parent !== undefined;
    // prettier-ignore
    switch (kind) {
      case Structure.acquire: {
        const cause = ledger.cause(LOCK_KINDS[first] ?? 'lock', site);
        cause.count++;
        ledger.lose(cause, Cost.lock);
        tasks.strand.addHold(first, Cost.lock, isShared ? Cost.lockTransfer : 0, cause);
        return void thread.locks.push({ id: first, cause });
      }
      case Structure.release: {
        const held = thread.locks.findLastIndex(({ id }) => id === first);
        if (held >= 0) thread.locks.splice(held, 1);
        return tasks.strand.endSegmentIfLong();
      }
      case Metered.atomic: {
        const cause = ledger.cause('atomic', site);
        cause.count++;
        ledger.lose(cause, Cost.atomic);
        // A negative number cannot be a lock's address.
        const line = -1 - Math.floor((first >>> 0) / CACHE_LINE_BYTES);
        tasks.strand.addHold(line, Cost.atomic, isShared ? Cost.atomicTransfer : 0, cause);
        return tasks.strand.endSegmentIfLong();
      }
      case Structure.barrier: return member.barrier(site);
      case Structure.staticLoop: return member.beginStaticLoop(site, first, second);
      case Structure.dynamicLoop: return member.beginDynamicLoop(site, first);
      case Structure.chunk: return member.beginChunk(first);
      case Structure.single: return member.beginSingle(site, first !== 0);
      case Structure.workEnd: return member.endWork();
      case Structure.orderedBegin: return member.beginOrdered(site);
      case Structure.orderedEnd: return member.endOrdered();
      case Structure.post: return member.post(first);
      case Structure.awaitPost: return member.awaitPost(first, site);
      case Structure.dependence: return tasks.declare(first, second);
      case Structure.awaitDependences: return tasks.awaitDependences();
      case Structure.taskBegin: return tasks.begin(site, first !== 0);
      case Structure.taskEnd: return tasks.end();
      case Metered.taskCount: return tasks.countMerged(site, first);
      case Structure.taskwait: return tasks.awaitChildren();
      case Structure.groupBegin: return tasks.beginGroup();
      case Structure.groupEnd: return tasks.endGroup();
      default:
    }
  }

  private fork(thread: Thread, site: number, isEstimated: boolean, code: number): void {
    if (thread.parts.length === 0) {
      this.endSerial(site);
      const sample = isEstimated && this.samples.get(code);
      if (sample) return void (this.estimated = { sample, work: 0, depth: 0 });
      const { repeatable } = this.profile.region(site);
      this.outermost = { region: new OutermostRegion(this.profile), code, repeatable };
    }
    thread.forks.push({ site });
  }

  private beginRegion(thread: Thread, team: number, size: number): void {
    const fork = thread.forks.at(-1);
    if (fork && !fork.region && this.outermost) {
      const parent = thread.parts.at(-1)?.tasks.strand;
      this.teams.set(
        team,
        (fork.region = new Region(this.outermost.region, fork.site, size, parent)),
      );
    }
    const region = this.teams.get(team);
    if (!region) return;
    const member = new Member(region);
    thread.parts.push({ member, tasks: new Tasks(member) });
  }

  private join(thread: Thread): void {
    const { profile, outermost } = this;
    const fork = thread.forks.pop();
    fork?.region?.end();
    if (!fork || !outermost || fork.region?.parent) return;
    const { time, fixedTime, work, span } = outermost.region;
    const totals = profile.region(fork.site);
    profile.time += time;
    profile.work += work;
    profile.span += span;
    totals.work += work;
    // The survey of memory does not count a region whose `if` is false, which has no code of its own.
    if (outermost.code !== 0) profile.countRegionRun();
    const [repeatable, losses] = [
      totals.repeatable - outermost.repeatable,
      profile.ledger.settle(),
    ];
    this.samples.set(outermost.code, {
      site: fork.site,
      time,
      fixedTime,
      work,
      repeatable,
      span,
      losses,
    });
    this.outermost = undefined;
    this.teams.clear();
  }

  /** @param site That of the region which follows, or zero at the program's end. */
  private endSerial(site: number): void {
    const { profile, serial } = this;
    profile.time += serial;
    profile.work += serial;
    profile.span += serial;
    profile.ledger.cause('serial', site).lost += serial * (profile.cores - 1);
    this.serial = 0;
  }
}
