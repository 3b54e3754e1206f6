/**
 * Runs a program with pinned clocks and random numbers and private files, and records what it did.
 */
import { type Limits, type Outcome, staticBytesOf } from '../../runtime-wasm/run.js';
import type { EventLog } from '../../runtime-wasm/common/event-log.js';
import type { OutputPiece } from '../../runtime-wasm/common/output-ring.js';
import type { Pinning } from '../../runtime-wasm/common/pinning.js';
import type { Origin } from '../../runtime-wasm/common/region-watch.js';
import type { Program } from '../../runtime-wasm/program.js';
import type { Observations } from '../../runtime-wasm/supervisor/job.js';
import type { InputSource } from '../../runtime-wasm/wasi/descriptor.js';
import { MemoryFileSystem } from '../../runtime-wasm/wasi/memory-file-system.js';
import type { InitialEntry } from '../../runtime-wasm/wasi/memory-files.js';
import { runRanks } from './ranks.js';

/** What all runs of one comparison have in common. */
export interface RunConfig {
  /** With the program's name first. */
  args: readonly string[];
  environment: Readonly<Record<string, string | undefined>>;
  /** Opens the input at its start. */
  openInput: () => InputSource;
  files: () => [string, InitialEntry][];
  /** The number of MPI ranks; by default one. */
  ranks?: number;
  limits: Limits & { outputBytes: number; fileBytes: number };
  signal?: AbortSignal;
}

/** What differs between the runs of one comparison. */
export interface Variation {
  threads: number;
  /** Overrides the number in the `RunConfig`. */
  ranks?: number;
  pinning?: Pinning;
  environment?: Record<string, string>;
  /** What the program sees as the number of cores; by default the machine's. */
  cores?: number;
  eventLog?: EventLog;
  /** Runs the threads one after another: each goes on until it has to wait. */
  isSerial?: boolean;
  /** With `isSerial`: the threads take their turns from the last to the first. */
  isBackwards?: boolean;
}

/** Output is kept as one character for each byte, since a write may end inside a UTF-8 sequence. */
export interface Write {
  text: string;
  origin: Origin;
  rank?: number;
}

export interface Recording extends Observations {
  outcome: Outcome | { kind: 'output-limit' } | { kind: 'static-data-limit' };
  ranks: number;
  writes: Write[];
  /** Only the start of standard error is kept. */
  stderr: string;
  /** The files that the program wrote. */
  files: Map<string, string>;
  /** Whether a write to a file was refused because of the size limit. */
  hitFileLimit: boolean;
}

const KEPT_STDERR_BYTES = 4096;
export const SERIAL: Origin = { region: 0, threadId: 0, number: 0, teamSize: 0 };

/** With one character for each byte. */
export const asText = ({ buffer, byteOffset, length }: Uint8Array): string =>
  Buffer.from(buffer, byteOffset, length).toString('latin1');

export async function record(
  program: Program,
  config: RunConfig,
  variation: Variation,
): Promise<Recording> {
  const { limits } = config;
  const ranks = variation.ranks ?? config.ranks ?? 1;
  const kept = {
    ranks,
    writes: [] as Write[],
    stderr: '',
    files: new Map<string, string>(),
    hitFileLimit: false,
  };
  if (staticBytesOf(program) > (limits.memoryBytes ?? Infinity)) {
    return {
      ...kept,
      outcome: { kind: 'static-data-limit' },
      seconds: 0,
      notes: new Set(),
      teamSizes: [],
    };
  }

  let room = limits.outputBytes;
  const output = ({ stream, bytes, origin = SERIAL, rank }: OutputPiece): Promise<void> => {
    if ((room -= bytes.length) < 0) return Promise.reject(new RangeError('too much output'));
    const last = kept.writes.at(-1)?.origin;
    const isSame =
      last?.region === origin.region &&
      last.threadId === origin.threadId &&
      last.number === origin.number &&
      last.teamSize === origin.teamSize &&
      last.isInTask === origin.isInTask;
    if (stream === 'stdout')
      kept.writes.push({ text: asText(bytes), origin: isSame ? last : origin, rank });
    else if (kept.stderr.length < KEPT_STDERR_BYTES)
      kept.stderr += asText(bytes.subarray(0, KEPT_STDERR_BYTES));
    return Promise.resolve();
  };
  const fileSystem = new MemoryFileSystem(config.files, limits.fileBytes);
  const result = await runRanks(
    {
      program: variation.isSerial
        ? { ...program, runsSerially: true, runsBackwards: variation.isBackwards }
        : program,
      fileSystem,
      limits,
      args: config.args,
      signal: config.signal,
      environment: { ...config.environment, ...variation.environment },
      threads: variation.threads,
      eventLog: variation.eventLog,
      pinning: variation.pinning ?? 'usual',
      terminal: {
        output,
        input: config.openInput(),
        isInteractive: { stdin: false, stdout: false, stderr: false },
      },
    },
    ranks,
    variation.cores,
  );
  config.signal?.throwIfAborted();
  return {
    ...kept,
    ...result,
    outcome: room < 0 ? { kind: 'output-limit' } : result.outcome,
    files: new Map([...fileSystem.writtenFiles()].map(([name, bytes]) => [name, asText(bytes)])),
    hitFileLimit: fileSystem.quota.wasExceeded,
  };
}

export function inputOf(bytes: Uint8Array): () => InputSource {
  return () => {
    const chunks = [bytes];
    return () => Promise.resolve(chunks.pop() ?? new Uint8Array(0));
  };
}

/**
 * Lets many runs read the same input. `source` is read only when a run needs more than is stored.
 */
export function replayable(source: InputSource): () => InputSource {
  const chunks: Promise<Uint8Array>[] = [];
  return () => {
    let next = 0;
    return () => (chunks[next++] ??= source());
  };
}
