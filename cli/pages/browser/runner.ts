/** Loads and runs the page's module. One worker supervises all its runs. */
import { startWorkersOnRequest } from '../../../runtime-wasm/browser/page-workers.js';
import type {
  PageMessage,
  RunEnd,
  SupervisorMessage,
  TextPiece,
} from '../../../runtime-wasm/browser/protocol.js';
import { SITE_FILES } from '../site/layout.js';
import type { RunChoices } from './run-form.js';

export interface Run {
  end: Promise<RunEnd>;
  stop(): void;
}

export async function loadModule(): Promise<Uint8Array> {
  try {
    const response = await fetch(SITE_FILES.module, { cache: 'no-cache' });
    if (!response.ok) throw new Error(`the host answered ${response.status}`);
    const bytes = new Uint8Array(await response.arrayBuffer());
    // Only to say at once if it cannot be run.
    await WebAssembly.compile(bytes);
    return bytes;
  } catch (error) {
    const reason =
      error instanceof WebAssembly.CompileError
        ? `it is damaged, or this browser is too old for it (${error.message})`
        : (error as Error).message;
    throw new Error(`${SITE_FILES.module} cannot be loaded: ${reason}.`, { cause: error });
  }
}

export class Runner {
  private worker: Worker | undefined;

  /** The worker prepares the module while the user fills in the form. */
  constructor(private readonly bytes: Uint8Array) {
    this.worker = this.startWorker();
  }

  /** Call only after the last run has ended. */
  start(choices: RunChoices, onOutput: (pieces: TextPiece[]) => void): Run {
    const worker = (this.worker ??= this.startWorker());
    const post = (message: PageMessage): void => worker.postMessage(message);
    const end = new Promise<RunEnd>((resolve) => {
      worker.onmessage = ({ data }: MessageEvent<SupervisorMessage>) =>
        data.kind === 'output' ? onOutput(data.pieces) : resolve(data);
      worker.onerror = ({ message }) =>
        resolve({
          kind: 'failed',
          message: message || `${SITE_FILES.supervisor} cannot be loaded`,
        });
    });
    post({ kind: 'run', request: choices });
    return { end, stop: () => post({ kind: 'stop' }) };
  }

  private startWorker(): Worker {
    const worker = new Worker(SITE_FILES.supervisor);
    const threads = startWorkersOnRequest(SITE_FILES.thread);
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      worker.terminate();
      threads.terminateAll();
      if (this.worker === worker) this.worker = undefined;
    });
    const message: PageMessage = { kind: 'set-up', bytes: this.bytes, workers: threads.port };
    worker.postMessage(message, [threads.port]);
    return worker;
  }
}
