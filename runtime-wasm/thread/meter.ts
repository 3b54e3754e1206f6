/** On one thread of a module that counts its instructions: collects the count, and logs the events. */
import { Structure, type StructureObserver, StructureReporter } from '../../libomp-shim/index.js';
import { type EventKind, type EventLog, Metered } from '../common/event-log.js';
import { MAIN_THREAD_ID } from '../protocol.js';
import { TaskMerger } from './task-merger.js';

/** The exports of cli/analysis/predict/guest/counter.c. */
export interface MeterExports {
  /** Returns the count, and sets it to zero. */
  omp_wasm_take_work(): number;
  omp_wasm_site(): number;
}

/** The module calls `tick` in a loop or at a function's start when its count has passed this. */
export const TICK_WORK = 20_000;
/** After this much work the other threads get a turn, so that one which spins does not stop them. */
const TURN_WORK = 8_000_000;
/** This many polls, with no other event and little work between them, are a thread that spins. */
const SPIN = { polls: 64, workBetween: 200 };
/** The call stack is sampled each time that the thread's work has grown by this part. */
const SAMPLE_GROWTH = { serial: 1 / 64, parallel: 1 / 8, worker: 1 / 3 };
const MAX_FRAMES = 12;

export class Meter implements StructureObserver {
  readonly reporter = new StructureReporter(this);
  private readonly tasks = new TaskMerger((kind, work, site, first, second) =>
    this.log.add(kind, this.thread, work, site, first, second),
  );
  private exports!: MeterExports;
  private thread = 0;
  private isPaused = false;
  private isLeavingOut = false;
  private site = 0;
  private regionDepth = 0;
  private polls = 0;
  private total = 0;
  /** The values of `total` at the last event, poll and turn. */
  private logged = 0;
  private polled = 0;
  private turnStart = 0;
  private readonly samples = { serial: { work: 0, sampled: 0 }, parallel: { work: 0, sampled: 0 } };

  constructor(
    private readonly log: EventLog,
    private readonly switchThread: () => void,
  ) {}

  follow(thread: number, exports: MeterExports): void {
    this.thread = thread;
    this.exports = exports;
    this.isPaused = false;
  }

  /** What the module imports from "meter". */
  imports(): WebAssembly.ModuleImports {
    const logging = (kind: EventKind) => (value: number) => {
      // Outside a region no construct changes the time, and filling an array may call `rand` often.
      if (this.regionDepth > 0) this.logFromGuest(kind, value);
      else this.polls = 0;
    };
    return {
      tick: () => this.tick(),
      poll: () => {
        if (this.isPaused) return;
        this.pause();
        this.poll();
        this.resume();
      },
      atomic: logging(Metered.atomic),
      acquire: logging(Structure.acquire),
      release: logging(Structure.release),
      work_end: logging(Structure.workEnd),
      // For `check`, which does not count input and output. `before` is the work of getting to the call.
      leave_out: (before: number, onlyIfSerial: number) => {
        if (this.isPaused || (onlyIfSerial && this.regionDepth > 0)) return;
        this.pause();
        this.logged = Math.min(this.logged + before, this.total);
        this.isLeavingOut = true;
      },
      count_again: () => {
        if (this.isLeavingOut) this.resume();
      },
      submitted: (step: number) => this.logFromGuest(Metered.submitted, step),
      task_begin: (work: number, site: number, isDeferred: number) => {
        this.tasks.begin(this.takeUnlogged(work), site, isDeferred);
        this.endTurnIfDue();
      },
      task_end: (work: number) => this.tasks.end(this.takeUnlogged(work)),
      task_wait: (work: number) => this.tasks.wait(this.takeUnlogged(work)),
    };
  }

  pause(): void {
    this.total += this.exports.omp_wasm_take_work();
    this.site = this.exports.omp_wasm_site();
    this.isPaused = true;
  }

  resume(): void {
    this.exports.omp_wasm_take_work();
    this.isPaused = this.isLeavingOut = false;
    this.endTurnIfDue();
  }

  report(kind: EventKind, first: number, second: number): void {
    if (kind === Structure.regionBegin) this.regionDepth++;
    else if (kind === Structure.regionEnd) this.regionDepth--;
    const work = this.tasks.flush() + this.takeUnlogged(0);
    this.log.add(kind, this.thread, work, this.site, first, second);
  }

  poll(): void {
    this.polls = this.total - this.polled < SPIN.workBetween ? this.polls + 1 : 0;
    this.polled = this.total;
    if (this.polls < SPIN.polls) return;
    this.logged = this.total;
    this.report(Metered.spin, 0, 0);
    this.switchThread();
  }

  totalWork(): number {
    return this.total;
  }

  noteSleep(milliseconds: number): void {
    this.logFromGuest(Metered.sleep, milliseconds * 1e6);
  }

  /** Logs the work since the last event. */
  finish(): void {
    if (!this.isPaused) this.pause();
    this.report(Metered.work, 0, 0);
  }

  /** Returns the work since the last event, with what the guest has just taken from its count. */
  private takeUnlogged(taken: number): number {
    const work = (this.total += taken) - this.logged;
    this.logged = this.total;
    this.polls = 0;
    return work;
  }

  private logFromGuest(kind: EventKind, value: number): void {
    if (this.isPaused) return;
    this.pause();
    this.report(kind, value, 0);
    this.resume();
  }

  private tick(): void {
    const work = this.exports.omp_wasm_take_work();
    if (this.isPaused) return;
    this.total += work;
    const place = this.regionDepth > 0 ? 'parallel' : 'serial';
    const counts = this.samples[place];
    const unsampled = (counts.work += work) - counts.sampled;
    const growth = SAMPLE_GROWTH[this.thread === MAIN_THREAD_ID ? place : 'worker'];
    if (unsampled > counts.work * growth) {
      counts.sampled = counts.work;
      this.sampleStack(unsampled);
    }
    this.endTurnIfDue();
  }

  private sampleStack(work: number): void {
    const offsets = new Error().stack?.match(/(?<=wasm-function\[\d+\]:)0x[\da-f]+/g) ?? [];
    for (const offset of offsets.slice(0, MAX_FRAMES))
      this.report(Metered.frame, Number(offset), 0);
    this.report(Metered.sample, work, 0);
  }

  private endTurnIfDue(): void {
    if (this.total - this.turnStart <= TURN_WORK) return;
    this.turnStart = this.total;
    this.report(Metered.work, 0, 0);
    this.switchThread();
  }
}
