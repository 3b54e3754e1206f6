/** Runs a program to its end. The supervisor never blocks, so it can always end the program. */
import type { SupervisorPlatform } from '../platform.js';
import { type BlockedWait, Mailbox, type WorkerMessage } from '../protocol.js';
import { Clocks } from '../common/clocks.js';
import { type OutputPiece, OutputRing } from '../common/output-ring.js';
import { PinnedEnvironment } from '../common/pinning.js';
import { RegionWatch } from '../common/region-watch.js';
import { ThreadTable } from '../common/thread-table.js';
import { SerialScheduler } from '../common/serial-scheduler.js';
import { Errno, errnoOf } from '../wasi/definitions.js';
import { StandardInput, StandardOutput } from '../wasi/descriptor.js';
import { type Calls, descriptorCalls } from '../wasi/descriptor-calls.js';
import { FileTable } from '../wasi/file-table.js';
import { GuestMemory } from '../wasi/guest-memory.js';
import { pathCalls } from '../wasi/path-calls.js';
import { DeadlockDetector } from './deadlock-detector.js';
import { deferred } from './deferred.js';
import type { Ending, Job, Observations } from './job.js';
import { createMemory } from './memory.js';
import { OutputPump } from './output-pump.js';
import { PendingOutput } from './pending-output.js';
import { WorkerPool } from './pool.js';
import { QueueWatch } from './queue-watch.js';
import { canShareWorkers, expectedWorkers } from './worker-counts.js';

/** How long the last output of a stopped program may wait for a reader that does not read. */
const LAST_OUTPUT_MILLISECONDS = 1000;
const STANDARD_OUTPUT = 1;
const MAX_NOTES = 4096;
const MAX_NOTE_BYTES = 1024;
const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;

export class Supervisor {
  /** The job's, or less if the platform has no more to give. */
  readonly memoryLimit: number;
  private readonly pool: WorkerPool;
  private readonly threadTable = new ThreadTable();
  private readonly queueWatch: QueueWatch;
  private readonly pump: OutputPump;
  private readonly output = new OutputRing();
  private readonly pending: PendingOutput;
  private readonly deadlockDetector: DeadlockDetector;
  private readonly files: FileTable;
  private readonly memory: GuestMemory;
  private readonly regions = new RegionWatch();
  private readonly notes = new Set<string>();
  private readonly times = { start: 0, end: 0 };
  private readonly clocks: Clocks;
  private readonly calls: Calls;
  private readonly ended = deferred<Ending>();
  /** Settles when the program is stopped from outside, which may be after it has ended. */
  private readonly stopped = deferred<Ending>();
  private readonly timers: ReturnType<typeof setTimeout>[] = [];
  private restoreEngine: (() => void) | undefined;
  private isOver = false;

  constructor(
    private readonly job: Job,
    private readonly platform: SupervisorPlatform,
  ) {
    const { program, args, environment, settings, terminal, fileSystem } = job;
    const pinned = job.pinning && new PinnedEnvironment(job.pinning);
    const { memory, memoryLimit, mainStackBytes } = createMemory(job, platform);
    this.memoryLimit = memoryLimit;
    this.files = new FileTable(this.output, job.maxOpenFiles);
    const guestMemory = (this.memory = new GuestMemory(memory));
    this.pending = new PendingOutput(guestMemory);
    this.deadlockDetector = new DeadlockDetector(guestMemory, job.peers?.readNotifyCount);
    this.clocks = new Clocks(platform);
    this.calls = {
      ...descriptorCalls(guestMemory, this.files),
      ...pathCalls(guestMemory, this.files, fileSystem, pinned),
      watch_output: this.pending.watch.bind(this.pending),
      note: (text: number, size: number) => {
        if (this.notes.size < MAX_NOTES)
          this.notes.add(guestMemory.text(text, Math.min(size >>> 0, MAX_NOTE_BYTES)));
      },
    };
    this.pump = new OutputPump(this.output, terminal.output, (error) =>
      this.stop({ kind: 'output-failed', error }),
    );
    this.pool = new WorkerPool(
      platform,
      {
        module: program.module,
        memory,
        args,
        environment,
        settings,
        memoryLimit,
        mainStackBytes,
        isForeign: program.foreignCalls !== undefined,
        pinned: pinned && {
          pinning: pinned.pinning,
          state: pinned.buffer,
          regions: this.regions.buffer,
        },
        scheduler: program.runsSerially
          ? SerialScheduler.withMainThread(program.runsBackwards)
          : undefined,
        threadTable: canShareWorkers(job) ? this.threadTable.buffer : undefined,
        peerSetup: job.peers?.setup,
        events: job.eventLog?.buffer,
        trace: job.traceLog?.buffer,
        clocks: this.clocks.buffer,
        output: this.output.buffer,
      },
      { onMessage: this.receive.bind(this), onError: this.ended.reject },
    );
    this.queueWatch = new QueueWatch(
      this.threadTable,
      this.pool,
      guestMemory,
      this.clocks,
      settings.processors,
    );
  }

  async run(): Promise<Ending> {
    const { signal } = this.job;
    const abort = (): void => this.stop({ kind: 'aborted' });
    if (signal?.aborted) return { kind: 'aborted' };
    signal?.addEventListener('abort', abort);
    try {
      this.openStandardFiles();
      this.pool.start(expectedWorkers(this.job), () => this.begin());
      const ending = await this.ended.promise;
      this.queueWatch.stop();
      this.noteEnd();
      this.output.close();
      this.isOver = true;
      void this.pool.terminate();
      return await this.deliverLastOutput(ending);
    } finally {
      this.isOver = true;
      this.queueWatch.stop();
      this.timers.forEach((timer) => clearTimeout(timer));
      signal?.removeEventListener('abort', abort);
      await this.pool.terminate();
      this.restoreEngine?.();
      this.files.closeAll();
    }
  }

  /** For after the run. */
  observations(): Observations {
    return {
      seconds: this.times.end - this.times.start,
      start: this.times.start,
      notes: this.notes,
      teamSizes: this.regions.teamSizes(),
    };
  }

  private openStandardFiles(): void {
    const { program, terminal, fileSystem } = this.job;
    this.files.add(new StandardInput(terminal.input, terminal.isInteractive.stdin));
    for (const stream of ['stdout', 'stderr'] as const) {
      this.files.add(new StandardOutput(stream, terminal.isInteractive[stream]));
    }
    this.files.add(fileSystem.openWorkingFolder());
    Object.assign(this.calls, program.foreignCalls?.(this.memory, this.files, fileSystem));
  }

  private begin(): void {
    const { program, timeoutSeconds } = this.job;
    this.restoreEngine = this.platform.tuneEngine(program.foreignCalls !== undefined);
    this.clocks.start();
    this.times.start = this.clocks.monotonic();
    this.job.traceLog?.noteStart(this.times.start);
    if (timeoutSeconds === undefined) return;
    const delay = Math.min(timeoutSeconds * 1000, MAX_TIMER_MILLISECONDS);
    this.timers.push(setTimeout(() => this.stop({ kind: 'timeout' }), delay));
  }

  /** The messages that start and end the program can take longer than a short program does. */
  private noteEnd(): void {
    const { times, clocks } = this;
    times.end = clocks.monotonic();
    // A trace's events count from `begin`, and those of other threads go on until now.
    if (this.job.traceLog) return;
    times.start = clocks.timeOf('entered') ?? times.start;
    times.end = clocks.timeOf('exited') ?? times.end;
  }

  private stop(ending: Ending): void {
    this.ended.resolve(ending);
    const delay = ending.kind === 'output-failed' ? 0 : LAST_OUTPUT_MILLISECONDS;
    if (delay === 0) this.stopped.resolve(ending);
    else this.timers.push(setTimeout(() => this.stopped.resolve(ending), delay));
  }

  /** A crash stays the cause of the end, even if its last output is lost. */
  private async deliverLastOutput(ending: Ending): Promise<Ending> {
    const stop = await Promise.race([this.stopped.promise, this.pump.finish(this.lastPiece())]);
    return ending.kind === 'exit' && stop ? stop : ending;
  }

  private lastPiece(): OutputPiece | undefined {
    const [stream, bytes] = [this.output.streamOf(STANDARD_OUTPUT), this.pending.collect()];
    return stream && bytes && { stream, bytes };
  }

  private receive(message: WorkerMessage, mailbox: Int32Array): void {
    if (this.isOver) return;
    const answer = (result: number): void => {
      Atomics.store(mailbox, Mailbox.reply, result);
      Atomics.notify(mailbox, Mailbox.reply);
    };
    if (message.kind === 'output') this.pump.wake();
    else if (message.kind === 'queued') this.queueWatch.start();
    else if (message.kind === 'call')
      this.serve(message.name, message.args, mailbox).then(answer, this.ended.reject);
    else if (message.kind === 'exit' || message.kind === 'fault') this.ended.resolve(message);
    else {
      if (message.kind === 'blocked') this.deadlockDetector.note(mailbox, message.blockedWait);
      this.lookForDeadlock();
    }
  }

  private lookForDeadlock(): void {
    const findWaits = (): BlockedWait[] | undefined => {
      const waits = this.deadlockDetector.findDeadlock(this.pool.threads);
      // Blocked threads queue no others, so the queue is read last.
      if (!waits || this.threadTable.hasQueued()) return undefined;
      return [...waits, ...this.threadTable.idleThreads().map(workerlessWait)];
    };
    const blockedWaits = findWaits();
    const { peers } = this.job;
    if (peers && blockedWaits?.some(({ message }) => message !== undefined))
      peers.onBlocked(findWaits);
    else if (blockedWaits) this.ended.resolve({ kind: 'blocked', blockedWaits });
  }

  private async serve(
    name: string,
    args: (number | bigint)[],
    mailbox: Int32Array,
  ): Promise<number> {
    const first = Number(args[0]);
    switch (name) {
      case 'thread-spawn':
        return this.pool.spawnThread(first);
      case 'reserve-threads':
        return this.pool.reserveThreads(first);
      case 'start-reserved':
        this.pool.startReserved(this.threadTable.takeIdle(first));
        return Errno.SUCCESS;
      case 'await-release':
        await this.queueWatch.awaitRelease(mailbox);
        return Errno.SUCCESS;
    }
    const call = this.calls[name];
    if (!call) return Errno.NOSYS;
    try {
      await call(...(args as never[]));
      return Errno.SUCCESS;
    } catch (error) {
      return errnoOf(error);
    }
  }
}

function workerlessWait(thread: { threadId: number; teamMember: number }): BlockedWait {
  const wait = { address: 0, value: 0, holder: undefined, serial: 0 };
  return { ...thread, ...wait, stack: '', isWorkerless: true };
}
