/** What passes between the supervisor and the workers, whatever host they run on. */
import type { Settings } from '../libomp-shim/settings/settings.js';
import type { Pinning } from './common/pinning.js';

/** The same for every worker of a program, apart from `mailbox`. */
export interface WorkerSetup {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  /** Another toolchain built the module, so it exports only what WASI asks for. */
  isForeign: boolean;
  args: string[];
  /** As NAME=value. */
  environment: string[];
  settings: Settings;
  memoryLimit: number;
  mainStackBytes: number;
  clocks: SharedArrayBuffer;
  output: SharedArrayBuffer;
  /** For a run that is to be compared with others. */
  pinned: { pinning: Pinning; state: SharedArrayBuffer; regions: SharedArrayBuffer } | undefined;
  /** The `SerialScheduler`'s memory, in a run whose threads run one at a time. */
  scheduler: SharedArrayBuffer | undefined;
  /** The `ThreadTable`'s memory, in a run whose threads may share workers. */
  threadTable: SharedArrayBuffer | undefined;
  trace: SharedArrayBuffer | undefined;
  /** The `EventLog`'s memory, for a module that counts its work. */
  events: SharedArrayBuffer | undefined;
  /** `Peers.setup`, if the program is one process of several. Only a plug-in reads it. */
  peerSetup: unknown;
  mailbox: Int32Array;
}

/**
 * Words shared by one worker and the supervisor. `reply` is the result of the worker's last call.
 * `waits` goes up when a long wait starts and again when it ends. During any wait for a word of the
 * guest's, `awaitedWord` is its index and `awaitedValue` what it held.
 */
export const Mailbox = { reply: 0, waits: 1, awaitedWord: 2, awaitedValue: 3, words: 4 } as const;

/** What `awaitedWord` holds at other times. */
export const Awaited = { nothing: 0, time: -1, release: -2 } as const;

/** What the reply holds until the answer is there. */
export const UNANSWERED = -(2 ** 31);

export const MAIN_THREAD_ID = 0;

/** Asks an idle worker to run a thread. */
export interface StartRequest {
  id: number;
  argument: number;
  /** The thread must ask the supervisor before it does any work. */
  isHeld?: boolean;
}

export interface ThreadLocation {
  stack: string;
  threadId: number;
  /** The thread's number in its team, if it was in a parallel region. */
  teamMember: number | undefined;
}

export interface Fault extends ThreadLocation {
  /**
   * A `trap` is raised by the engine, a `failure` by the guest or the shim, and a `defect` is a
   * bug in the runtime.
   */
  kind: 'trap' | 'failure' | 'defect';
  message: string;
}

/** A long wait, for as long as the word at an address holds a value. */
export interface BlockedWait extends ThreadLocation {
  address: number;
  value: number;
  /** If the word is a lock, the id of the thread that holds it. */
  holder: number | undefined;
  /**
   * Set for a wait on another process: what it waits for. `value` is then a notify count, and
   * `address` is unused.
   */
  message?: string;
  serial: number;
  /** Set for a thread that waits for its next region with no worker, and so has no stack. */
  isWorkerless?: boolean;
}

export type WorkerMessage =
  | { kind: 'blocked'; blockedWait: BlockedWait }
  | { kind: 'idle' }
  | { kind: 'output' }
  | { kind: 'queued' }
  | { kind: 'call'; name: string; args: (number | bigint)[] }
  | { kind: 'exit'; code: number }
  | { kind: 'fault'; fault: Fault };
