/** Loads and runs the page's module. Each run gets new workers, so ending them frees its memory. */
import type {
  PageMessage,
  RunEnd,
  RunRequest,
  SupervisorMessage,
  TextPiece,
} from '../../../runtime-wasm/browser/protocol.js';
import { SITE_FILES } from '../site/layout.js';
import type { RunChoices } from './run-form.js';

export type Loaded = Pick<RunRequest, 'bytes' | 'module'>;

export interface Run {
  end: Promise<RunEnd>;
  stop(): void;
}

export async function loadModule(): Promise<Loaded> {
  try {
    const response = await fetch(SITE_FILES.module, { cache: 'no-cache' });
    if (!response.ok) throw new Error(`the host answered ${response.status}`);
    const bytes = new Uint8Array(await response.arrayBuffer());
    return { bytes, module: await WebAssembly.compile(bytes) };
  } catch (error) {
    const reason =
      error instanceof WebAssembly.CompileError
        ? `it is damaged, or this browser is too old for it (${error.message})`
        : (error as Error).message;
    throw new Error(`${SITE_FILES.module} cannot be loaded: ${reason}.`, { cause: error });
  }
}

export function startRun(
  loaded: Loaded,
  choices: RunChoices,
  onOutput: (pieces: TextPiece[]) => void,
): Run {
  const worker = new Worker(SITE_FILES.supervisor);
  const post = (message: PageMessage): void => worker.postMessage(message);
  const end = new Promise<RunEnd>((resolve) => {
    worker.onmessage = ({ data }: MessageEvent<SupervisorMessage>) =>
      data.kind === 'output' ? onOutput(data.pieces) : resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      resolve({
        kind: 'failed',
        message: event.message || `${SITE_FILES.supervisor} cannot be loaded`,
      });
    };
  });
  const threadUrl = new URL(SITE_FILES.thread, location.href).href;
  post({ kind: 'run', request: { ...loaded, ...choices, threadUrl } });
  return { end: end.finally(() => worker.terminate()), stop: () => post({ kind: 'stop' }) };
}
