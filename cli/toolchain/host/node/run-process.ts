/** Runs a process to its end. execa would do, but loading and using it takes longer than clang does. */
import { spawn } from 'node:child_process';
import type { Readable } from 'node:stream';
import { onExit } from 'signal-exit';

export interface ProcessOptions {
  cwd?: string;
  /** Added to this process's variables. An undefined one is removed. */
  env?: Record<string, string | undefined>;
  input?: string;
  /** Ends the process. */
  signal?: AbortSignal;
  /** Called at intervals with the process's id. The process is killed if it gives true. */
  isTooLarge?: (pid: number) => Promise<boolean>;
}

export interface ProcessResult {
  /** Undefined if the process did not exit by itself. `failure` then says why. */
  exitCode?: number;
  failure?: string;
  stdout: string;
  stderr: string;
}

const WATCH_MILLISECONDS = 100;
/** How long a process may ignore the request to end. */
const GRACE_MILLISECONDS = 5000;
/** For each stream. V8 has no longer strings. */
const MAX_OUTPUT_BYTES = 2 ** 29 - 24;

export async function runProcess(
  file: string,
  args: readonly string[],
  { cwd, env, input = '', signal, isTooLarge }: ProcessOptions,
): Promise<ProcessResult> {
  let child;
  try {
    child = spawn(file, args, { cwd, env: { ...process.env, ...env }, windowsHide: true });
  } catch (error) {
    return { failure: `failed: ${(error as Error).message}`, stdout: '', stderr: '' };
  }
  let failure: string | undefined;
  child.on('error', ({ message }) => (failure ??= `failed: ${message}`));
  const closed = new Promise((resolve) => child.once('close', resolve));
  const end = (): void => {
    child.kill();
    setTimeout(() => child.kill('SIGKILL'), GRACE_MILLISECONDS).unref();
  };
  // If the system has no file descriptors left, the streams are missing.
  const streams: Partial<typeof child> = child;
  const [stdout, stderr] = [streams.stdout, streams.stderr].map((stream) =>
    collect(stream, () => {
      failure ??= 'failed: it wrote too much output';
      end();
    }),
  ) as [() => string, () => string];
  // A process may end without reading its input.
  streams.stdin?.on('error', () => {}).end(input);

  const forgetOnExit = onExit(() => void child.kill());
  if (signal?.aborted) end();
  signal?.addEventListener('abort', end);
  const watch =
    isTooLarge &&
    setInterval(() => {
      void isTooLarge(child.pid ?? 0).then((is) => is && child.kill('SIGKILL'));
    }, WATCH_MILLISECONDS);
  await closed;
  clearInterval(watch);
  signal?.removeEventListener('abort', end);
  forgetOnExit();

  if (child.signalCode) failure ??= `was ended by ${child.signalCode}`;
  const exitCode = failure ? undefined : (child.exitCode ?? undefined);
  return { exitCode, failure, stdout: stdout(), stderr: stderr() };
}

/** Returns the function that gives the stream's text so far. */
function collect(stream: Readable | undefined, onOverflow: () => void): () => string {
  const chunks: Buffer[] = [];
  let room = MAX_OUTPUT_BYTES;
  stream?.on('data', (chunk: Buffer) => {
    if ((room -= chunk.length) >= 0) return void chunks.push(chunk);
    stream.destroy();
    onOverflow();
  });
  return () => Buffer.concat(chunks).toString();
}
