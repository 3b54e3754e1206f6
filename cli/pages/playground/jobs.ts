/** What passes between the playground's page and the worker that builds and runs for it. */
import type { RunEnd, TextPiece } from '../../../runtime-wasm/browser/protocol.js';
import type { DiagnoseReport } from '../../analysis/diagnose/report.js';
import type { TraceReport } from '../../analysis/trace/report.js';
import type { Judgement } from '../../grading/result.js';
import type { Comparison, PredictOutcome } from '../reports.js';
import type { SiteData, TextFile } from './site-data.js';

export interface Reports {
  run: Omit<Extract<RunEnd, { kind: 'ended' }>, 'kind'>;
  compare: Comparison;
  diagnose: DiagnoseReport;
  trace: TraceReport;
  predict: PredictOutcome;
  check: Judgement;
}

export type JobKind = keyof Reports;

export interface Job<Kind extends JobKind = JobKind> {
  kind: Kind;
  /** Sources, headers and data, without a lab's provided files. `check` uses nothing else of the job. */
  files: TextFile[];
  /** The files are an answer to the site's lab, and not a sample. */
  isForLab?: boolean;
  /** As they would be given to gcc. */
  flags: string[];
  /** `compare` goes up to this many, and `predict` does not use it. */
  threads: number;
  /** Without the program's name. */
  args: string[];
  environment: Record<string, string>;
  /** If a `run` or a `trace` finds it empty, it asks for input as the program reads. */
  input: string;
}

export type JobEvent =
  /** @property fraction Only for a download. */
  | { kind: 'progress'; text: string; fraction?: number }
  /** The compiler's warnings, without colours. */
  | { kind: 'diagnostics'; text: string }
  /** Only from `run` and `trace`. */
  | { kind: 'output'; pieces: TextPiece[] }
  | { kind: 'input-wanted' };

export type JobEnd<Kind extends JobKind = JobKind> =
  | { kind: 'done'; report: Reports[Kind] }
  /** The compiler's messages, without colours. */
  | { kind: 'build-error'; diagnostics: string }
  /** A `run` that is stopped while the program runs is `done`, with the outcome `aborted`. */
  | { kind: 'stopped' }
  | { kind: 'failed'; message: string };

export type ToWorker =
  /** @property workers The port through which the page starts threads' workers. */
  | {
      kind: 'set-up';
      site: SiteData;
      compiler: WebAssembly.Module | undefined;
      workers: MessagePort;
    }
  | { kind: 'job'; job: Job }
  /** An empty text ends the input. */
  | { kind: 'input'; text: string }
  | { kind: 'stop' };

export type FromWorker =
  | JobEvent
  | JobEnd
  /** The page keeps it, so that a later worker gets the code that the engine has optimised. */
  | { kind: 'compiler'; compiler: WebAssembly.Module };
