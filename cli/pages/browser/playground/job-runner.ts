/** Hands jobs to the playground's worker, one at a time. */
import {
  startWorkersOnRequest,
  type WorkerStarter,
} from '../../../../runtime-wasm/browser/page-workers.js';
import type {
  FromWorker,
  Job,
  JobEnd,
  JobEvent,
  JobKind,
  ToWorker,
} from '../../playground/jobs.js';
import type { SiteData } from '../../playground/site-data.js';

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
  private threads: WorkerStarter | undefined;
  private compiler: WebAssembly.Module | undefined;
  private current:
    { onEvent: (event: JobEvent) => void; finish: (end: JobEnd) => void } | undefined;

  /** The worker starts to download the compiler at once, while the user reads and types. */
  constructor(private readonly site: SiteData) {
    if (crossOriginIsolated) this.worker = this.startWorker();
  }

  /** Call only after the last job has ended. */
  start<Kind extends JobKind>(
    job: Job<Kind>,
    onEvent: (event: JobEvent) => void,
  ): RunningJob<Kind> {
    const worker = (this.worker ??= this.startWorker());
    const end = new Promise<JobEnd>((finish) => (this.current = { onEvent, finish }));
    const { current } = this;
    const post = (message: ToWorker): void => {
      if (this.current === current) worker.postMessage(message);
    };
    post({ kind: 'job', job });
    return {
      end: end as Promise<JobEnd<Kind>>,
      sendInput: (text) => post({ kind: 'input', text }),
      stop: () => {
        post({ kind: 'stop' });
        setTimeout(() => {
          if (this.current === current) this.endWorker({ kind: 'stopped' });
        }, STOP_MILLISECONDS);
      },
    };
  }

  private startWorker(): Worker {
    const { site, compiler } = this;
    const worker = new Worker(site.scripts.jobs);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    worker.onerror = (event) => {
      event.preventDefault();
      const message =
        event.message ||
        `${site.scripts.jobs} cannot be loaded. Reload the page; your work is kept`;
      this.endWorker({ kind: 'failed', message });
    };
    this.threads = startWorkersOnRequest(site.scripts.thread);
    const workers = this.threads.port;
    worker.postMessage({ kind: 'set-up', site, compiler, workers } satisfies ToWorker, [workers]);
    return worker;
  }

  private receive(message: FromWorker): void {
    switch (message.kind) {
      case 'compiler':
        this.compiler = message.compiler;
        return;
      // After a failure the worker's state is unknown, and it may hold much memory.
      case 'failed':
        return this.endWorker(message);
      case 'done':
      case 'build-error':
      case 'stopped':
        return this.finish(message);
      default:
        this.current?.onEvent(message);
    }
  }

  private endWorker(end: JobEnd): void {
    this.worker?.terminate();
    this.threads?.terminateAll();
    this.worker = undefined;
    this.finish(end);
  }

  private finish(end: JobEnd): void {
    this.current?.finish(end);
    this.current = undefined;
  }
}
