/** Hands jobs to the playground's worker, one at a time. */
import type {
  FromWorker,
  Job,
  JobEnd,
  JobEvent,
  JobKind,
  ToWorker,
} from '../../playground/jobs.js';
import type { SiteData } from '../../playground/site-data.js';
import { PLAYGROUND_FILES } from '../../site/layout.js';

/** A worker that is inside the compiler cannot answer, and is ended after this long. */
const STOP_MILLISECONDS = 500;

export interface RunningJob<Kind extends JobKind> {
  end: Promise<JobEnd<Kind>>;
  /** The answer to `input-wanted`. An empty text ends the input. */
  sendInput(text: string): void;
  stop(): void;
}

export class JobRunner {
  private worker: Worker | undefined;
  private compiler: WebAssembly.Module | undefined;

  constructor(private readonly site: SiteData) {}

  /** Call only after the last job has ended. */
  start<Kind extends JobKind>(
    job: Job<Kind>,
    onEvent: (event: JobEvent) => void,
  ): RunningJob<Kind> {
    const worker = (this.worker ??= this.startWorker());
    let isOver = false;
    let finish: (end: JobEnd) => void = () => {};
    const end = new Promise<JobEnd>((resolve) => {
      finish = (result) => {
        isOver = true;
        resolve(result);
      };
    });
    const abandon = (result: JobEnd): void => {
      if (isOver) return;
      worker.terminate();
      this.worker = undefined;
      finish(result);
    };
    const post = (message: ToWorker): void => {
      if (!isOver) worker.postMessage(message);
    };
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.kind === 'compiler') this.compiler = data.compiler;
      // After a failure the worker's state is unknown, and it may hold much memory.
      else if (data.kind === 'failed') abandon(data);
      else if (data.kind === 'done' || data.kind === 'build-error' || data.kind === 'stopped')
        finish(data);
      else if (!isOver) onEvent(data);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      abandon({
        kind: 'failed',
        message: event.message || `${PLAYGROUND_FILES.jobs} cannot be loaded`,
      });
    };
    post({ kind: 'job', job });
    return {
      end: end as Promise<JobEnd<Kind>>,
      sendInput: (text) => post({ kind: 'input', text }),
      stop() {
        post({ kind: 'stop' });
        setTimeout(abandon, STOP_MILLISECONDS, { kind: 'stopped' });
      },
    };
  }

  private startWorker(): Worker {
    const worker = new Worker(PLAYGROUND_FILES.jobs);
    const { site, compiler } = this;
    worker.postMessage({ kind: 'set-up', site, compiler } satisfies ToWorker);
    return worker;
  }
}
