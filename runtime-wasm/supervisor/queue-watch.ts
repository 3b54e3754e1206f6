/**
 * Watches the threads that are queued for a worker. The running threads may be waiting for them, at
 * a barrier or in a spin that the runtime cannot see. So if the queue stalls, each gets a worker.
 *
 * The new workers are held until all are ready, so that the program's clocks can leave out their
 * start. The clocks stop if no thread is running. Otherwise they slow down as those threads do,
 * which now share the cores with the starting workers.
 */
import type { Clocks } from '../common/clocks.js';
import type { ThreadTable } from '../common/thread-table.js';
import { Awaited, Mailbox } from '../protocol.js';
import type { GuestMemory } from '../wasi/guest-memory.js';
import { MAX_STARTING, type WorkerPool } from './pool.js';

/** A stall counts in the program's time until it is seen. Later polls only correct the pace. */
const POLL_MILLISECONDS = { queued: 1, starting: 10 };
/** The queue has stalled once each running thread has had a core for this long, and none has ended. */
const PATIENCE_SECONDS = 0.2;

export class QueueWatch {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private last = { time: 0, taken: 0, running: 0 };
  private waitedSeconds = 0;
  /** How many threads have been given a worker and not yet released. */
  private held = 0;
  private readonly releases: (() => void)[] = [];

  constructor(
    private readonly table: ThreadTable,
    private readonly pool: WorkerPool,
    private readonly memory: GuestMemory,
    private readonly clocks: Clocks,
    private readonly cores: number,
  ) {}

  start(): void {
    if (this.timer) return;
    this.last = { time: this.clocks.monotonic(), taken: this.table.takenCount(), running: 1 };
    this.waitedSeconds = 0;
    this.pollLater();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  /** For a held thread that is ready to run. */
  async awaitRelease(mailbox: Int32Array): Promise<void> {
    const released = new Promise<void>((resolve) => this.releases.push(resolve));
    if (this.releases.length < this.held) {
      this.setPace(this.countThreads().running);
    } else {
      this.held = 0;
      this.clocks.setPace(1, 1);
      this.releases.splice(0).forEach((release) => release());
    }
    await released;
    mailbox[Mailbox.awaitedWord] = Awaited.nothing;
  }

  private poll(): void {
    const { running, sleeping } = this.countThreads();
    if (this.hasStalled(running, sleeping)) this.startAllQueued();
    if (this.held > 0) this.setPace(running);
    if (this.held === 0 && !this.table.hasQueued() && this.table.stopWatching()) this.stop();
    else this.pollLater();
  }

  private pollLater(): void {
    const delay = POLL_MILLISECONDS[this.held > 0 ? 'starting' : 'queued'];
    this.timer = setTimeout(() => this.poll(), delay);
  }

  /** Sleeps must overlap, however short they are. */
  private hasStalled(running: number, sleeping: number): boolean {
    const { last, cores } = this;
    const now = { time: this.clocks.monotonic(), taken: this.table.takenCount(), running };
    const hasMoved = now.taken !== last.taken || !this.table.hasQueued();
    const seconds = ((now.time - last.time) * cores) / Math.max(running, cores);
    this.waitedSeconds = hasMoved ? 0 : this.waitedSeconds + seconds;
    this.last = now;
    if (sleeping > 0) return true;
    return !hasMoved && (running + last.running === 0 || this.waitedSeconds > PATIENCE_SECONDS);
  }

  private startAllQueued(): void {
    const { table } = this;
    const rows: number[] = [];
    for (let row; (row = table.takeQueued(rows.at(-1) ?? -1)) !== undefined;) rows.push(row);
    if (rows.length === 0) return;
    this.held += rows.length;
    this.setPace(this.last.running);
    for (const row of rows) this.pool.startReserved({ ...table.threadAt(row), isHeld: true });
  }

  private setPace(running: number): void {
    const { cores } = this;
    const busy = running + Math.min(this.held - this.releases.length, MAX_STARTING);
    if (running === 0) this.clocks.setPace(0, 0);
    else this.clocks.setPace(Math.max(running, cores) / Math.max(busy, cores), running / busy);
  }

  /** A thread that has been woken counts as running, even if it has no core yet. */
  private countThreads(): { running: number; sleeping: number } {
    const counts = { running: 0, sleeping: 0 };
    for (const mailbox of this.pool.busyMailboxes()) {
      const word = Atomics.load(mailbox, Mailbox.awaitedWord);
      if (word === Awaited.time) counts.sleeping++;
      else if (word === Awaited.nothing) counts.running++;
      else if (word !== Awaited.release && this.hasChanged(word, mailbox)) counts.running++;
    }
    return counts;
  }

  private hasChanged(word: number, mailbox: Int32Array): boolean {
    return (this.memory.get32(4 * word) | 0) !== Atomics.load(mailbox, Mailbox.awaitedValue);
  }
}
