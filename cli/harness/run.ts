/** Runs a module with the host's real files and clocks. */
import type { TraceLog } from '../../runtime-wasm/common/trace-log.js';
import { engine } from '../../runtime-wasm/engine.js';
import { compileProgram, type Outcome } from '../../runtime-wasm/run.js';
import type { Terminal } from '../../runtime-wasm/supervisor/job.js';
import { path } from '../toolchain/host/host.js';
import { exitCodeOf } from './exit-codes.js';
import { runRanks } from './ranks.js';
import { checkChoices, inputSourceOf, type RunChoices } from './run-choices.js';

export interface RunOptions extends RunChoices {
  module: Uint8Array;
  /** The program's `argv[0]`, and what messages call it. */
  name?: string;
  threads?: number;
  /** Folders that the program may use, in addition to `cwd`. */
  folders?: readonly string[];
  /** Takes the place of `input`, and gets the output as it comes. The result then holds none. */
  terminal?: Terminal;
  /** For a module that was built to be traced. */
  traceLog?: TraceLog;
  /** Gives the outcome `aborted` where it would throw the signal's reason. */
  keepsAborted?: boolean;
  /** Gets omp-wasm's messages to the user, as opposed to the program's output. */
  onNotice?: (text: string) => void;
}

export interface RunResult {
  /** As the command `run` would give it. */
  exitCode: number;
  outcome: Outcome;
  stdout: string;
  stderr: string;
  seconds: number;
}

const MAX_KEPT_BYTES = 256 << 20;

/** @throws UsageError if the module cannot be run, and the signal's reason if it is aborted. */
export async function run(options: RunOptions): Promise<RunResult> {
  checkChoices(options, [options.threads]);
  const { name = 'program', cwd = '.', threads, environment, onNotice, signal } = options;
  const folders = [
    cwd,
    ...(options.folders ?? []).map((folder) => (options.cwd ? path.resolve(cwd, folder) : folder)),
  ];
  const fileSystem = await engine.openFolders(folders, (file) =>
    onNotice?.(
      `omp-wasm: the program may not use ${JSON.stringify(file)}, which is outside the current folder; allow its folder with --dir\n`,
    ),
  );
  const kept = { stdout: [] as Uint8Array[], stderr: [] as Uint8Array[], bytes: 0 };
  const terminal: Terminal = options.terminal ?? {
    input: inputSourceOf(options.input),
    isInteractive: { stdin: false, stdout: false, stderr: false },
    output({ stream, bytes }) {
      if ((kept.bytes += bytes.length) > MAX_KEPT_BYTES)
        return Promise.reject(new RangeError('too much output to keep'));
      kept[stream].push(bytes);
      return Promise.resolve();
    },
  };
  const { outcome, seconds } = await runRanks(
    {
      threads,
      environment,
      terminal,
      fileSystem,
      onNotice,
      signal,
      traceLog: options.traceLog,
      program: await compileProgram(options.module, name),
      args: [name, ...(options.args ?? [])],
      limits: { seconds: options.timeoutSeconds, memoryBytes: options.memoryBytes },
    },
    options.ranks,
  );
  if (outcome.kind === 'aborted' && !options.keepsAborted) signal?.throwIfAborted();
  const [stdout = '', stderr = ''] = [kept.stdout, kept.stderr].map((parts) =>
    Buffer.concat(parts).toString(),
  );
  return { exitCode: exitCodeOf(outcome), outcome, stdout, stderr, seconds };
}
