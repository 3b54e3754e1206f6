/** Supervises a module's runs, away from the page's thread, which the program's calls would keep busy. */
import { installEngine } from '../engine.js';
import type { Program } from '../program.js';
import { compileProgram, run } from '../run.js';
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
import { SpareWorkers } from './spare-workers.js';

declare const self: DedicatedWorkerGlobalScope;

const post = (message: SupervisorMessage): void => self.postMessage(message);
let stopper: AbortController | undefined;
let fileSystem: MemoryFileSystem;
let compiled: Promise<Program>;

self.onmessage = async ({ data }: MessageEvent<PageMessage>) => {
  if (data.kind === 'stop') stopper?.abort();
  else if (data.kind === 'set-up') {
    installEngine(browserEngine(new SpareWorkers(data.workers), () => fileSystem));
    compiled = compileProgram(data.bytes, 'the program');
    // A run says what is wrong.
    compiled.catch(() => {});
  } else {
    stopper = new AbortController();
    const output = new CappedOutput((pieces) => post({ kind: 'output', pieces }));
    const end = await supervise(data.request, output, stopper.signal).catch(
      (error: unknown): RunEnd => ({ kind: 'failed', message: (error as Error).message }),
    );
    output.finish();
    post(end);
  }
};

async function supervise(
  request: RunRequest,
  output: CappedOutput,
  signal: AbortSignal,
): Promise<RunEnd> {
  const { args, environment, threads } = request;
  const encoder = new TextEncoder();
  const unread = [encoder.encode(request.input)];
  fileSystem = new MemoryFileSystem(() => [], FILE_QUOTA_BYTES);
  const { outcome, seconds } = await run({
    args,
    environment,
    threads,
    fileSystem,
    signal,
    program: await compiled,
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
