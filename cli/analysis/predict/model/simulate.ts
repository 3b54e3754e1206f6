/**
 * Runs one phase on the modelled cores, event by event. A team has a thread for each member, and a
 * job needs one to run. When more threads run than there are cores, all slow down alike.
 */
import { Heap } from './heap.js';
import type { Cause, Ledger } from './ledger.js';
import { Counter, type Phase, Plan, type Step } from './steps.js';

class Team {
  /** The jobs that wait for a thread, from `next` on. */
  readonly queue: (Job | undefined)[] = [];
  next = 0;
  unfinished = 0;
  idleThreads: number;

  constructor(
    readonly size: number,
    readonly onEnd: () => void,
  ) {
    this.idleThreads = size;
  }
}

class Job {
  /** Its own steps, or those of the chunk that it has taken. */
  steps: readonly Step[];
  next = 0;
  /** Where it goes on after the chunk. */
  afterChunk: number | undefined;
  /** For the heap: the progress at which its present step ends. */
  key = 0;
  order = 0;
  cause: Cause | undefined;
  lock: Lock | undefined;
  /** The helpers that its present step must wait for. */
  helpers: Counter | undefined;

  constructor(
    readonly plan: Plan,
    readonly team: Team,
  ) {
    this.steps = plan.steps;
  }
}

interface Lock {
  isHeld: boolean;
  lastHolder: Job | undefined;
  waiting: (() => void)[];
}

/** A phase in which threads were blocked for more than this part of the cores' time is bound by that. */
const LOCK_BOUND = 0.3;

export class Simulation {
  private readonly running = new Heap<Job>();
  private readonly runnable: Job[] = [];
  private readonly locks = new Map<number, Lock>();
  /** How many threads each cause keeps blocked. */
  private readonly blocked = new Map<Cause, number>();
  /** How far a thread has got that has run from the start. */
  private progress = 0;
  private threads = 1;
  private time = 0;
  private blockedThreads = 0;
  private blockedTime = 0;
  private lastBlocking: Cause | undefined;

  constructor(
    private readonly cores: number,
    private readonly ledger: Ledger,
    /** Blamed for cores that have no thread. */
    private readonly smallTeam: Cause,
  ) {}

  /** Returns how long the phase takes. */
  run(phase: Phase): number {
    const { running, runnable, cores } = this;
    this.startPhases([phase], 0, () => {});
    for (;;) {
      for (const job of runnable) this.advance(job);
      runnable.length = 0;
      const job = running.peek();
      if (!job) return this.time;
      const elapsed = (job.key - this.progress) * Math.max(running.size / cores, 1);
      if (running.size < cores && elapsed > 0) this.blameIdleCores(job, elapsed);
      this.time += elapsed;
      this.blockedTime += this.blockedThreads * elapsed;
      this.progress = job.key;
      running.removeFirst();
      this.endStep(job);
    }
  }

  private blameIdleCores({ cause, lock }: Job, time: number): void {
    const { ledger } = this;
    let idle = this.cores - this.running.size;
    const blame = (what: Cause, cores: number): void => {
      ledger.lose(what, Math.min(cores, idle) * time);
      idle -= Math.min(cores, idle);
    };
    blame(this.smallTeam, Math.max(this.cores - this.threads, 0));
    const isLockedOut = lock !== undefined && lock.waiting.length > 0;
    for (const [what, threads] of isLockedOut ? [] : this.blocked) blame(what, threads);
    // Behind a lock that is always wanted, it is chance which threads get through first.
    const isLockBound = this.blockedTime > LOCK_BOUND * this.cores * this.time;
    const rest = isLockBound && !isLockedOut ? this.lastBlocking : cause;
    if (rest) blame(rest, idle);
  }

  private startPhases(phases: Phase[], index: number, onEnd: () => void): void {
    const members = phases[index];
    if (!members) return onEnd();
    this.threads += members.length - 1;
    const team = new Team(members.length, () => {
      this.threads -= members.length - 1;
      this.startPhases(phases, index + 1, onEnd);
    });
    for (const plan of members) this.spawn(plan, team);
  }

  private spawn(plan: Plan, team: Team): void {
    team.unfinished++;
    for (const counter of plan.counters) counter.pending++;
    const job = new Job(plan, team);
    const startAfter = (index: number): void => {
      while (plan.after[index]?.pending === 0) index++;
      const counter = plan.after[index];
      if (counter) counter.onZero.push(() => startAfter(index + 1));
      else this.giveThread(job);
    };
    startAfter(0);
  }

  private giveThread(job: Job): void {
    if (job.team.idleThreads === 0) return void job.team.queue.push(job);
    job.team.idleThreads--;
    this.runnable.push(job);
  }

  private freeThread(team: Team): void {
    const job = team.queue[team.next];
    if (!job) {
      team.idleThreads++;
      return;
    }
    team.queue[team.next++] = undefined;
    this.runnable.push(job);
  }

  /** Takes the job's steps until one needs time, or must wait. */
  private advance(job: Job): void {
    for (;;) {
      const step = job.steps[job.next++];
      if (step) {
        if (!this.begin(step, job)) return;
      } else if (job.afterChunk !== undefined) {
        [job.steps, job.next, job.afterChunk] = [job.plan.steps, job.afterChunk, undefined];
      } else {
        return this.finish(job);
      }
    }
  }

  /** Returns whether the step is over at once. */
  private begin(step: Step, job: Job): boolean {
    const { team } = job;
    switch (step.kind) {
      case 'work': {
        const helpers = Math.min(Math.ceil(step.helped / step.time), team.idleThreads);
        const time = Math.max(step.time, (step.time + step.helped) / (helpers + 1));
        job.helpers = helpers > 0 ? new Counter() : undefined;
        if (job.helpers)
          this.split(step.time + step.helped - time, helpers, [job.helpers], step.cause, team);
        return this.start(job, time, step.cause);
      }
      case 'hold':
        return this.acquire(step, job);
      case 'spawn':
        this.spawn(step.plan, team);
        return true;
      case 'batch': {
        // Behind a long queue, splitting it would change little and take long.
        const isBusy = team.queue.length - team.next > 4 * team.size;
        this.split(
          step.time,
          isBusy ? 1 : Math.min(step.parts, team.size),
          step.counters,
          step.cause,
          team,
        );
        return true;
      }
      case 'wait':
        return this.wait(step.counter, step.cause, job);
      case 'signal':
        countDown(step.counter);
        return true;
      case 'share': {
        const chunk = step.queue.plans[step.queue.next++];
        if (chunk) [job.steps, job.next, job.afterChunk] = [chunk.steps, 0, job.next - 1];
        return true;
      }
      case 'fork':
        this.startPhases(step.phases, 0, () => this.runnable.push(job));
        return false;
    }
  }

  private split(time: number, parts: number, counters: Counter[], cause: Cause, team: Team): void {
    const plan = new Plan();
    plan.steps.push({ kind: 'work', time: time / parts, helped: 0, cause });
    plan.counters = counters;
    for (let part = 0; part < parts; part++) this.spawn(plan, team);
  }

  private start(job: Job, time: number, cause: Cause): false {
    job.key = this.progress + time;
    job.cause = cause;
    this.running.push(job);
    return false;
  }

  private acquire(step: Step & { kind: 'hold' }, job: Job): false {
    const lock = this.locks.get(step.lock) ?? { isHeld: false, lastHolder: undefined, waiting: [] };
    this.locks.set(step.lock, lock);
    const take = (): void => {
      const transfer = (lock.lastHolder ?? job) === job ? 0 : step.transfer;
      this.ledger.lose(step.cause, transfer);
      [lock.isHeld, lock.lastHolder, job.lock] = [true, job, lock];
      this.start(job, step.time + transfer, step.cause);
    };
    if (lock.isHeld) this.block(step.cause, lock.waiting, take);
    else take();
    return false;
  }

  private wait(counter: Counter, cause: Cause | undefined, job: Job): boolean {
    if (counter.pending === 0) return true;
    if (cause) {
      this.block(cause, counter.onZero, () => this.runnable.push(job));
    } else {
      counter.onZero.push(() => this.giveThread(job));
      this.freeThread(job.team);
    }
    return false;
  }

  private block(cause: Cause, queue: (() => void)[], goOn: () => void): void {
    const { blocked } = this;
    blocked.set(cause, (blocked.get(cause) ?? 0) + 1);
    this.blockedThreads++;
    this.lastBlocking = cause;
    queue.push(() => {
      this.blockedThreads--;
      const left = (blocked.get(cause) ?? 0) - 1;
      if (left > 0) blocked.set(cause, left);
      else blocked.delete(cause);
      goOn();
    });
  }

  private endStep(job: Job): void {
    const { lock, helpers } = job;
    job.lock = job.helpers = undefined;
    if (lock) {
      lock.isHeld = false;
      lock.waiting.shift()?.();
    }
    if (!helpers || this.wait(helpers, undefined, job)) this.runnable.push(job);
  }

  private finish({ plan, team }: Job): void {
    for (const counter of plan.counters) countDown(counter);
    this.freeThread(team);
    if (--team.unfinished === 0) team.onEnd();
  }
}

function countDown(counter: Counter): void {
  if (--counter.pending === 0) for (const goOn of counter.onZero.splice(0)) goOn();
}
