/** What passes between the supervisor and a Web Worker that serves one run after another. */
import type { StartRequest, WorkerMessage, WorkerSetup } from '../protocol.js';

/** The supervisor sets `over` when the run ends, and the worker `left` once it is out of the program. */
export const Stage = { running: 0, over: 1, left: 2 } as const;

export interface SetupMessage {
  kind: 'set-up';
  setup: WorkerSetup;
  timeOrigin: number;
  /** One word, a `Stage`. A worker that is inside a thread reads no messages. */
  stage: Int32Array;
}

export type ToThreadWorker =
  | SetupMessage
  | { kind: 'start'; request: StartRequest }
  /** The last message of a run. */
  | { kind: 'release' };

export type FromThreadWorker =
  | WorkerMessage
  /** The answer to `release`. It is not reusable if it could not free the memories of old runs. */
  | { kind: 'released'; isReusable: boolean };
