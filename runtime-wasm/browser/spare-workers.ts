/** Keeps threads' workers from one run to the next, as starting them takes longer than most runs. */
import { freeOldMemories } from './memories.js';
import { type PageWorker, PageWorkers } from './page-workers.js';
import { type FromThreadWorker, Stage, type ToThreadWorker } from './thread-protocol.js';

/** A waiting thread leaves within the guest's short wait. One that is still computing never does. */
const LEAVE_MILLISECONDS = { first: 250, perWorker: 10 };
/** For a worker that has left, and is making ready for the next run. */
const RELEASE_MILLISECONDS = 3000;
/** With no new run, old memories are freed after the first, and surplus workers after the second. */
const IDLE_MILLISECONDS = { memories: 500, workers: 60_000 };
const MAX_STARTED_AHEAD = 8;

export class SpareWorkers {
  private readonly spares: PageWorker[] = [];
  private readonly returning = new Set<Promise<void>>();
  private idleTimers: ReturnType<typeof setTimeout>[] = [];
  private readonly usualCount = Math.min(navigator.hardwareConcurrency || 1, MAX_STARTED_AHEAD);
  private readonly workers: PageWorkers;

  /** @param page The port of the page's `startWorkersOnRequest`. */
  constructor(page: MessagePort) {
    this.workers = new PageWorkers(page);
    this.fill();
  }

  /** Starts the workers that a run is likely to need. */
  fill(): void {
    while (this.spares.length + this.returning.size < this.usualCount)
      this.keep(this.workers.start());
  }

  /** It may still be starting. The caller sets its handlers. */
  take(): PageWorker {
    this.stopIdleTimers();
    return this.spares.pop() ?? this.workers.start();
  }

  /** Keeps the worker if it leaves its run in time, and otherwise ends it. */
  takeBack(worker: PageWorker, stage: Int32Array): void {
    const patience = LEAVE_MILLISECONDS.first + LEAVE_MILLISECONDS.perWorker * this.returning.size;
    const returned = release(worker, stage, patience).then((isReusable) => {
      this.returning.delete(returned);
      if (isReusable) this.keep(worker);
      else worker.terminate();
    });
    this.returning.add(returned);
    this.startIdleTimers();
  }

  /** Call before a run. What earlier ones left to do is then done, and cannot disturb its timing. */
  async settle(): Promise<void> {
    this.stopIdleTimers();
    await Promise.all(this.returning);
    await freeOldMemories();
  }

  private keep(worker: PageWorker): void {
    worker.port.onmessage = worker.port.onmessageerror = null;
    // If the script cannot be loaded, a run will find that out with a worker of its own.
    worker.onError = () => {
      worker.terminate();
      if (this.spares.includes(worker)) this.spares.splice(this.spares.indexOf(worker), 1);
    };
    this.spares.push(worker);
  }

  private startIdleTimers(): void {
    this.stopIdleTimers();
    this.idleTimers = [
      setTimeout(() => void freeOldMemories(), IDLE_MILLISECONDS.memories),
      setTimeout(() => {
        for (const worker of this.spares.splice(this.usualCount)) worker.terminate();
      }, IDLE_MILLISECONDS.workers),
    ];
  }

  private stopIdleTimers(): void {
    for (const timer of this.idleTimers.splice(0)) clearTimeout(timer);
  }
}

/** Returns whether the worker can serve another run. */
function release(
  worker: PageWorker,
  stage: Int32Array,
  leaveMilliseconds: number,
): Promise<boolean> {
  return new Promise((resolve) => {
    const finish = (isReusable: boolean): void => {
      clearTimeout(timer);
      resolve(isReusable);
    };
    let timer = setTimeout(() => {
      if (Atomics.load(stage, 0) !== Stage.left) finish(false);
      else timer = setTimeout(() => finish(false), RELEASE_MILLISECONDS);
    }, leaveMilliseconds);
    worker.port.onmessage = ({ data }: MessageEvent<FromThreadWorker>) => {
      if (data.kind === 'released') finish(data.isReusable);
    };
    worker.port.onmessageerror = null;
    worker.onError = () => finish(false);
    worker.port.postMessage({ kind: 'release' } satisfies ToThreadWorker);
  });
}
