/** What passes between a page and the worker that supervises its runs. */
import type { StreamName } from '../common/output-ring.js';
import type { Outcome } from '../run.js';

/** A low limit, because a tab that runs out of memory is killed with no error message. */
export const MAX_BROWSER_THREADS = 128;

/** How much a program may write into its folder. */
export const FILE_QUOTA_BYTES = 256 << 20;

export interface RunRequest {
  /** With the program's name first. */
  args: [string, ...string[]];
  environment: Record<string, string>;
  threads: number;
  input: string;
}

export type PageMessage =
  /** The first message. `workers` is the port of the page's `startWorkersOnRequest`. */
  | { kind: 'set-up'; bytes: Uint8Array; workers: MessagePort }
  | { kind: 'run'; request: RunRequest }
  | { kind: 'stop' };

export interface TextPiece {
  /** A `gap` is the runtime's notice that some output was left out. */
  stream: StreamName | 'gap';
  text: string;
}

export type RunEnd =
  | { kind: 'ended'; outcome: Outcome; seconds: number; files: Map<string, Uint8Array> }
  | { kind: 'failed'; message: string };

export type SupervisorMessage = { kind: 'output'; pieces: TextPiece[] } | RunEnd;
