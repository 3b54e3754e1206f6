/** Supervises one run, away from the page's thread, which the program's calls would keep busy. */
import { installEngine } from '../engine.js';
import { run } from '../run.js';
import { loadProgram } from '../supervisor/program.js';
import { MemoryFileSystem } from '../wasi/memory-file-system.js';
import { browserEngine } from './browser-engine.js';
import { CappedOutput } from './capped-output.js';
import {
  FILE_QUOTA_BYTES,
  type PageMessage,
  type RunEnd,
  type RunRequest,
  type SupervisorMessage,
} from './protocol.js';

declare const self: DedicatedWorkerGlobalScope;

const post = (message: SupervisorMessage): void => self.postMessage(message);
const stopper = new AbortController();
const output = new CappedOutput((pieces) => post({ kind: 'output', pieces }));

self.onmessage = async ({ data }: MessageEvent<PageMessage>) => {
  if (data.kind === 'stop') {
    stopper.abort();
    return;
  }
  const end = await supervise(data.request).catch((error: unknown): RunEnd => ({
    kind: 'failed',
    message: (error as Error).message,
  }));
  output.finish();
  post(end);
};

async function supervise(request: RunRequest): Promise<RunEnd> {
  const { bytes, module, args, environment, threads } = request;
  const encoder = new TextEncoder();
  const unread = [encoder.encode(request.input)];
  const fileSystem = new MemoryFileSystem(() => [], FILE_QUOTA_BYTES);
  installEngine(browserEngine(request.threadUrl, () => fileSystem));
  const { outcome, seconds } = await run({
    args,
    environment,
    threads,
    fileSystem,
    signal: stopper.signal,
    program: await loadProgram(bytes, args[0], () => Promise.resolve(module)),
    terminal: {
      // As at a terminal, each line then comes out when it is printed.
      isInteractive: { stdin: false, stdout: true, stderr: true },
      input: () => Promise.resolve(unread.pop() ?? new Uint8Array(0)),
      output(piece) {
        output.add(piece);
        return Promise.resolve();
      },
    },
    onNotice: (text) => output.add({ stream: 'stderr', bytes: encoder.encode(text) }),
  });
  return { kind: 'ended', outcome, seconds, files: fileSystem.writtenFiles() };
}
