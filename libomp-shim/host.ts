/** What the shim needs from the runtime and from the guest. Each thread has its own connection. */
import type { Settings } from './settings/settings.js';

export interface Host {
  memory: WebAssembly.Memory;
  settings: Settings;
  /** Above zero, and different on every running thread. */
  threadId: number;
  /** The program's monotonic clock. */
  seconds(): number;
  /** Lets another thread have the core. Returns false if the cores are so busy that parking is better. */
  yieldProcessor: () => boolean;
  /** Set where `yieldProcessor` does nothing, as in a browser. */
  cannotYield?: boolean;
  /**
   * Blocks while the word holds the value. May return early. `holder` is the `threadId` that holds
   * the awaited lock, or zero.
   */
  park(words: Int32Array, word: number, value: number, holder: number): void;
  /**
   * The race detector must see every call, so the guest may use none of the fast paths in
   * shortcuts.ts.
   */
  isInstrumented: boolean;
  /** Undefined if every thread needs a worker of its own. */
  sharing: WorkerSharing | undefined;
  /** Runs `work` with the program's clocks stopped. */
  withClocksStopped(work: () => void): void;
  /** Writes to the program's standard error. */
  print(text: string): void;
  fail(message: string): never;
}

/** For threads that share workers; see teams/workers.ts. The host knows each by its row. */
export interface WorkerSharing {
  /** Adds threads that have no worker yet. Returns their rows, or undefined if they are too many. */
  add(threads: { argument: number; mailbox: number }[]): number[] | undefined;
  /** Gives the thread a new worker. */
  start(row: number): void;
  /** A new worker calls this when it is ready. It may have to wait for others. */
  awaitRelease(): void;
  /** The thread has work, and needs some worker. */
  queue(row: number): void;
  /** Makes the caller one of the queued threads, and returns its mailbox. Zero if there is none. */
  switchToQueued(row: number, teamMember: number): number;
}

/** The exports of guest/callbacks.c. A routine and its data are opaque to the shim. */
export interface Guest {
  omp_wasm_run_region(routine: number, data: number): void;
  omp_wasm_run_task(routine: number, data: number, isDiscarded: number): void;
  /** Zeroed, and aligned to a cache line. Returns 0 when memory is used up. */
  omp_wasm_allocate(bytes: number): number;
  omp_wasm_release(address: number): void;
  /** The address of a cache line that is zero when the program starts. */
  omp_wasm_root(): number;
  omp_wasm_shortcuts(): number;
  omp_wasm_load(word: number): number;
  omp_wasm_spin(word: number, value: number, bits: number, polls: number): number;
  /** Starts a thread that calls the import `serve`. Returns an errno. */
  omp_wasm_start_worker(argument: number, stackBytes: number): number;
  /** The same, but the thread gets no worker. Returns the `argument` for `add`, or 0. */
  omp_wasm_create_worker(argument: number, stackBytes: number): number;
  omp_wasm_create_allocator(alignment: number, poolBytes: number, fallback: number): number;
}

export let host: Host;
export let guest: Guest;

export function connect(newHost: Host, newGuest: Guest): void {
  host = newHost;
  guest = newGuest;
}
