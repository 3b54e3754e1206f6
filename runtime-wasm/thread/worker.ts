/** A worker: it instantiates the module, and runs the program's threads one after another. */
import {
  attachShim,
  type Guest,
  type Host,
  observedGuest,
  teamPlace,
  type WorkerSharing,
} from '../../libomp-shim/index.js';
import type { WorkerPlatform } from '../platform.js';
import type { Plugin } from '../plugin.js';
import {
  type Fault,
  Mailbox,
  MAIN_THREAD_ID,
  type StartRequest,
  UNANSWERED,
  type ThreadLocation,
  type WorkerSetup,
} from '../protocol.js';
import { Clocks } from '../common/clocks.js';
import { EventLog } from '../common/event-log.js';
import { OutputRing, type StreamName } from '../common/output-ring.js';
import { PinnedEnvironment } from '../common/pinning.js';
import { RegionWatch } from '../common/region-watch.js';
import { ThreadTable } from '../common/thread-table.js';
import { TraceLog } from '../common/trace-log.js';
import { GuestMemory } from '../wasi/guest-memory.js';
import { adaptiveYield } from './adaptive-yield.js';
import { createImports, type ThreadContext } from './imports.js';
import { Meter, type MeterExports } from './meter.js';
import { pause } from './time-calls.js';
import { Tracer } from './tracer.js';
import { Waiter } from './waiter.js';
import { workerSharing } from './worker-sharing.js';

interface Exports extends Guest, MeterExports {
  _start(): void;
  wasi_thread_start(id: number, argument: number): void;
  omp_wasm_thread_left(): void;
  omp_wasm_flush(): void;
  omp_wasm_switch_thread(id: number, argument: number): void;
  /** Only in a module whose threads must run one at a time. */
  omp_wasm_end_turn?(): void;
  /** Only in a module that is traced. */
  omp_wasm_sites(): number;
}

/** Thrown through the guest's frames by `pthread_exit`. */
class ThreadLeft extends Error {}

/** Enough to reach the user's frames from deep inside a library. */
const STACK_FRAMES = 64;

export class WorkerThread implements ThreadContext {
  readonly clocks: Clocks;
  readonly output: OutputRing;
  readonly pinned: PinnedEnvironment | undefined;
  readonly memory: GuestMemory;
  readonly waiter: Waiter;
  readonly tracer: Tracer | undefined;
  readonly meter: Meter | undefined;
  private readonly regions: RegionWatch | undefined;
  /** For a foreign module, this is set only when a thread begins. */
  private exports!: Exports;
  private id = MAIN_THREAD_ID;
  private isFailing = false;
  private readonly notifySupervisor = (): void => this.platform.post({ kind: 'output' });

  constructor(
    readonly setup: WorkerSetup,
    readonly platform: WorkerPlatform,
    private readonly plugins: readonly Plugin[],
  ) {
    Error.stackTraceLimit = STACK_FRAMES;
    this.clocks = new Clocks(platform, setup.clocks);
    this.output = new OutputRing(setup.output);
    this.pinned = setup.pinned && new PinnedEnvironment(setup.pinned.pinning, setup.pinned.state);
    this.regions = setup.pinned && new RegionWatch(setup.pinned.regions);
    this.memory = new GuestMemory(setup.memory);
    this.waiter = new Waiter(setup, this.memory, {
      id: () => this.id,
      seconds: () => this.clocks.monotonic(),
      report: (wait) =>
        platform.post({ kind: 'blocked', blockedWait: { ...wait, ...this.location(new Error()) } }),
      beforeSwitch: () => this.exports.omp_wasm_end_turn?.(),
    });
    this.tracer = setup.trace && new Tracer(new TraceLog(setup.trace));
    this.meter =
      setup.events &&
      new Meter(new EventLog(setup.events), () => this.waiter.switchThread({ milliseconds: 0 }));
    if (!setup.isForeign) this.instantiate();
    platform.post({ kind: 'idle' });
  }

  run({ id, argument, isHeld = false }: StartRequest): void {
    this.id = id;
    this.waiter.scheduler?.awaitScheduled(id);
    if (!this.setup.isForeign) this.connectShim(isHeld);
    try {
      // wasi-threads gives each thread a new instance. Making it runs code, which may trap or hang.
      if (this.setup.isForeign) this.instantiate();
      if (id === MAIN_THREAD_ID) this.runMain();
      else this.runSpawned(argument);
    } catch (error) {
      this.reportThrown(error);
    }
    if (id === MAIN_THREAD_ID) this.exit(0);
    this.meter?.finish();
    this.waiter.leave();
    this.platform.post({ kind: 'idle' });
  }

  /** Has the supervisor run a call, and waits for its result. */
  call(name: string, args: (number | bigint)[]): number {
    const { mailbox } = this.setup;
    Atomics.store(mailbox, Mailbox.reply, UNANSWERED);
    this.platform.post({ kind: 'call', name, args });
    while (Atomics.load(mailbox, Mailbox.reply) === UNANSWERED)
      Atomics.wait(mailbox, Mailbox.reply, UNANSWERED);
    return Atomics.load(mailbox, Mailbox.reply);
  }

  write(stream: StreamName, parts: readonly Uint8Array[]): void {
    this.output.write(
      stream,
      parts,
      this.notifySupervisor,
      this.regions?.originOf(this.id, teamPlace()),
    );
    if (this.output.isClosed) awaitTermination();
  }

  drainOutput(): void {
    this.output.drain(this.notifySupervisor);
  }

  exit(code: number): never {
    this.clocks.mark('exited');
    this.meter?.finish();
    this.output.close();
    this.platform.post({ kind: 'exit', code });
    return awaitTermination();
  }

  leave(): never {
    throw new ThreadLeft();
  }

  /** Nothing is thrown, so the guest can neither catch this nor run destructors for it. */
  fail(message: string): never {
    return this.report('failure', new Error(message));
  }

  private instantiate(): void {
    this.exports = new WebAssembly.Instance(this.setup.module, createImports(this, this.plugins))
      .exports as unknown as Exports;
  }

  private runMain(): void {
    this.clocks.mark('entered');
    this.exports._start();
  }

  private runSpawned(argument: number): void {
    try {
      this.exports.wasi_thread_start(this.id, argument);
    } catch (error) {
      if (!(error instanceof ThreadLeft)) throw error;
      this.exports.omp_wasm_thread_left();
    }
  }

  private connectShim(isHeld: boolean): void {
    const { clocks, pinned, setup, tracer, meter } = this;
    meter?.follow(this.id, this.exports);
    tracer?.follow({
      id: this.id,
      seconds: () => clocks.monotonic(),
      sites: () => {
        const { buffer, byteOffset } = this.memory.bytes(this.exports.omp_wasm_sites(), 8);
        return new Int32Array(buffer, byteOffset, 2);
      },
    });
    const host: Host = {
      memory: setup.memory,
      settings: setup.settings,
      threadId: this.id + 1,
      seconds: pinned ? () => Number(pinned.monotonic()) / 1e9 : () => clocks.monotonic(),
      yieldProcessor: adaptiveYield(this.platform.yieldProcessor),
      cannotYield: this.platform.cannotYield,
      park: (words, word, value, holder) =>
        this.waiter.park(words, word, value, holder === 0 ? undefined : holder - 1),
      isInstrumented: setup.scheduler !== undefined,
      sharing: undefined,
      withClocksStopped: (work) => clocks.whileStopped(work),
      print: (text) => this.write('stderr', [new TextEncoder().encode(text)]),
      fail: (message) => this.fail(message),
    };
    host.sharing =
      setup.threadTable && this.share(new ThreadTable(setup.threadTable), host, isHeld);
    attachShim(
      host,
      meter?.reporter.wrapGuest(this.exports) ??
        (tracer ? observedGuest(this.exports, tracer) : this.exports),
      [this.regions?.observerFor(this.id), meter?.reporter],
    );
  }

  private share(table: ThreadTable, host: Host, isHeld: boolean): WorkerSharing {
    return workerSharing(this, table, {
      become: ({ id, argument }) => {
        this.id = id;
        host.threadId = id + 1;
        this.exports.omp_wasm_switch_thread(id, argument);
      },
      awaitRelease: () => {
        if (isHeld) this.call('await-release', []);
      },
    });
  }

  private reportThrown(thrown: unknown): never {
    if (this.platform.isEndOfRun?.(thrown)) throw thrown;
    // A WebAssembly exception is not an `Error`. One gets here only if the guest did not catch it.
    const { isForeign } = this.setup;
    if (!(thrown instanceof Error)) {
      this.fail(
        isForeign
          ? 'an exception was thrown and never caught'
          : 'longjmp was called with no setjmp of this thread to return to',
      );
    }
    // A RangeError, such as for an instance that is too large, is the module's fault and not the
    // runtime's.
    if (isForeign && thrown instanceof RangeError) this.report('trap', thrown);
    const isTrap =
      thrown instanceof WebAssembly.RuntimeError || /call stack|recursion/i.test(thrown.message);
    return this.report(isTrap ? 'trap' : 'defect', thrown);
  }

  private location({ stack = '' }: Error): ThreadLocation {
    const place = teamPlace();
    const teamMember = place && place.size > 1 ? place.number : undefined;
    return { stack, threadId: this.id, teamMember };
  }

  private report(kind: Fault['kind'], error: Error): never {
    const fault = { kind, message: error.message, ...this.location(error) };
    if (!this.isFailing && !this.setup.isForeign) {
      this.isFailing = true;
      try {
        this.exports.omp_wasm_flush();
      } catch {
        // The program may have overwritten the stream. The first fault is the one to report.
      }
    }
    this.output.close();
    this.platform.post({ kind: 'fault', fault });
    return awaitTermination();
  }
}

function awaitTermination(): never {
  for (;;) pause(Infinity);
}
