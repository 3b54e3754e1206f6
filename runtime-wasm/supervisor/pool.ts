/** The workers of one program. When a thread ends, its worker is reused for the next thread. */
import type { SupervisorPlatform, WorkerHandle } from '../platform.js';
import {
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
const MAX_STARTING = 16;

export class WorkerPool {
  private readonly workers: WorkerHandle[] = [];
  private readonly idle: WorkerHandle[] = [];
  private readonly requests: StartRequest[] = [];
  private starting = 0;
  private running = 0;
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
    return this.running + this.requests.length;
  }

  /** Returns the new thread's id, or a negative number at the limit. */
  spawnThread(argument: number): number {
    if (this.threads >= this.setup.settings.threadCapacity) return -1;
    this.requests.push({ id: ++this.lastId, argument });
    this.dispatch();
    return this.lastId;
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
    while (this.requests.length > 0 && this.idle.length > 0) {
      this.running++;
      this.idle.pop()?.startThread(this.requests.shift() as StartRequest);
    }
    while (this.starting < Math.min(this.requests.length, MAX_STARTING)) this.addWorker();
  }

  private addWorker(): void {
    const mailbox = new Int32Array(new SharedArrayBuffer(4 * Mailbox.words));
    let isNew = true;
    this.starting++;
    const worker = this.platform.spawn(
      { ...this.setup, mailbox },
      {
        onError: (error) => this.listener.onError(error),
        onMessage: (message) => {
          if (message.kind === 'idle') {
            if (isNew) this.starting--;
            else this.running--;
            isNew = false;
            this.idle.push(worker);
            this.dispatch();
          }
          this.listener.onMessage(message, mailbox);
        },
      },
    );
    this.workers.push(worker);
  }
}
