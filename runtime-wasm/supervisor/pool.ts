/** The workers of one program. When a thread ends, its worker is reused for the next thread. */
import type { SupervisorPlatform, WorkerHandle } from '../platform.js';
import {
  Awaited,
  Mailbox,
  MAIN_THREAD_ID,
  type StartRequest,
  type WorkerMessage,
  type WorkerSetup,
} from '../protocol.js';

export interface PoolListener {
  onMessage(message: WorkerMessage, mailbox: Int32Array): void;
  onError(error: Error): void;
}

/** More at once only compete for the cores, and for memory while they start. */
export const MAX_STARTING = 16;

export class WorkerPool {
  private readonly workers: WorkerHandle[] = [];
  private readonly idle: { worker: WorkerHandle; mailbox: Int32Array }[] = [];
  private readonly busy = new Set<Int32Array>();
  private readonly requests: StartRequest[] = [];
  private starting = 0;
  /** Threads that exist beyond those with a worker or a request. */
  private reserved = 0;
  private lastId = MAIN_THREAD_ID;
  private onWarm: (() => void) | undefined;
  private isTerminated = false;

  constructor(
    private readonly platform: SupervisorPlatform,
    private readonly setup: Omit<WorkerSetup, 'mailbox'>,
    private readonly listener: PoolListener,
  ) {}

  /** Starts `count` workers. Once all are ready it calls `onWarm`, and then starts the main thread. */
  start(count: number, onWarm: () => void): void {
    this.onWarm = onWarm;
    for (let started = 0; started < Math.min(count, MAX_STARTING); started++) this.addWorker();
  }

  /** How many threads are running or waiting for a worker. */
  get threads(): number {
    return this.busy.size + this.requests.length;
  }

  /** Returns the new thread's id, or a negative number at the limit. */
  spawnThread(argument: number): number {
    const id = this.reserveThreads(1);
    if (id > 0) this.startReserved({ id, argument });
    return id;
  }

  /** Returns the first of `count` ids, or a negative number at the limit. */
  reserveThreads(count: number): number {
    if (this.threads + this.reserved + count > this.setup.settings.threadCapacity) return -1;
    this.reserved += count;
    this.lastId += count;
    return this.lastId - count + 1;
  }

  startReserved(request: StartRequest): void {
    this.reserved--;
    this.requests.push(request);
    this.dispatch();
  }

  /** Of the workers that run a thread. */
  busyMailboxes(): Iterable<Int32Array> {
    return this.busy;
  }

  async terminate(): Promise<void> {
    this.isTerminated = true;
    await Promise.all(this.workers.map((worker) => worker.terminate()));
  }

  private dispatch(): void {
    if (this.isTerminated) return;
    if (this.onWarm && this.starting === 0) {
      this.onWarm();
      this.onWarm = undefined;
      this.requests.push({ id: MAIN_THREAD_ID, argument: 0 });
    }
    for (let next; this.requests.length > 0 && (next = this.idle.pop());) {
      const request = this.requests.shift() as StartRequest;
      if (request.isHeld) next.mailbox[Mailbox.awaitedWord] = Awaited.release;
      this.busy.add(next.mailbox);
      next.worker.startThread(request);
    }
    while (this.starting < Math.min(this.requests.length, MAX_STARTING)) this.addWorker();
  }

  private addWorker(): void {
    const mailbox = new Int32Array(new SharedArrayBuffer(4 * Mailbox.words));
    this.starting++;
    const worker = this.platform.spawn(
      { ...this.setup, mailbox },
      {
        onError: (error) => this.listener.onError(error),
        onMessage: (message) => {
          if (message.kind === 'idle') {
            if (!this.busy.delete(mailbox)) this.starting--;
            this.idle.push({ worker, mailbox });
            this.dispatch();
          }
          this.listener.onMessage(message, mailbox);
        },
      },
    );
    this.workers.push(worker);
  }
}
