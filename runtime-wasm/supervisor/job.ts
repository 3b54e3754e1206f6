/** What a supervisor is given, and what it gives back. */
import type { Settings } from '../../libomp-shim/settings/settings.js';
import type { EventLog } from '../common/event-log.js';
import type { Pinning } from '../common/pinning.js';
import type { TraceLog } from '../common/trace-log.js';
import type { Program } from '../program.js';
import type { BlockedWait, Fault } from '../protocol.js';
import type { InputSource } from '../wasi/descriptor.js';
import type { FileSystem } from '../wasi/file-system.js';
import type { OutputSink } from './output-pump.js';

export interface Terminal {
  input: InputSource;
  output: OutputSink;
  /** Which of the three standard streams are connected to a terminal. */
  isInteractive: Record<'stdin' | 'stdout' | 'stderr', boolean>;
}

/** Connects the program to the other processes of a job, such as the ranks of MPI. */
export interface Peers {
  /** Sent to each worker, for a plug-in to read. */
  setup: unknown;
  /** The count that changes whenever another process notifies this one. */
  readNotifyCount: () => number;
  /**
   * Called when all threads are blocked, and some wait for other processes. `findWaits` checks
   * whether that is still so.
   */
  onBlocked(findWaits: () => BlockedWait[] | undefined): void;
}

export interface Job {
  program: Program;
  /** With the program's name first. */
  args: string[];
  environment: string[];
  settings: Settings;
  memoryLimit: number;
  timeoutSeconds: number | undefined;
  maxOpenFiles: number;
  pinning: Pinning | undefined;
  traceLog?: TraceLog;
  eventLog?: EventLog;
  peers?: Peers;
  terminal: Terminal;
  fileSystem: FileSystem;
  signal: AbortSignal | undefined;
}

export interface Observations {
  /** From the start of the program to its end, without the time spent starting threads. */
  seconds: number;
  /** When it began, on a clock that all programs of this process share. */
  start?: number;
  /** The texts that the guest sent through the import `note`. */
  notes: Set<string>;
  /** The sizes of the teams that ran. Known only in a pinned run. */
  teamSizes: number[];
}

export type Ending =
  | { kind: 'exit'; code: number }
  | { kind: 'fault'; fault: Fault }
  | { kind: 'blocked'; blockedWaits: BlockedWait[] }
  | { kind: 'timeout' }
  | { kind: 'aborted' }
  | { kind: 'output-failed'; error: unknown };
