/** All that the runtime needs of Node or a browser. */
import type { StartRequest, WorkerMessage, WorkerSetup } from './protocol.js';

export interface TimeSource {
  /** Counted from a moment that all threads share. */
  monotonicSeconds(): number;
  /** Of all threads together. */
  processorSeconds(): number;
}

export interface WorkerPlatform extends TimeSource {
  /** Must deliver even if the sender blocks straight afterwards. */
  post(message: WorkerMessage): void;
  /** Lets another thread have the core, or does nothing. */
  yieldProcessor: () => void;
  /** Set if it does nothing. */
  cannotYield?: boolean;
  peakMemoryBytes(): number;
  /** Whether the platform threw this to get the worker back from a run that is over. */
  isEndOfRun?(thrown: unknown): boolean;
}

export interface WorkerHandle {
  startThread(request: StartRequest): void;
  terminate(): Promise<unknown>;
}

export interface WorkerListener {
  onMessage: (message: WorkerMessage) => void;
  /** The worker could not start, or died. */
  onError: (error: Error) => void;
}

export interface SupervisorPlatform extends TimeSource {
  /** The engine's own stack, for calls, does not grow with OMP_STACKSIZE. */
  hasFixedStack?: boolean;
  /**
   * For a platform that may give less than is wanted. It returns the maximum that it settled for.
   */
  reserveMemory?(pages: Record<'initial' | 'least' | 'maximum', number>): {
    memory: WebAssembly.Memory;
    maximum: number;
  };
  /** Called just before the program begins. Returns what to call once it has ended. */
  tuneEngine(isForeign: boolean): () => void;
  /** The worker must make a `WorkerThread` from this setup, and pass it each `StartRequest`. */
  spawn(setup: WorkerSetup, listener: WorkerListener): WorkerHandle;
}
