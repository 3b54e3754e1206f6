/** Runs a command as the main function of the process, and turns errors and signals into exit codes. */
import { describeFileError } from '../../../runtime-wasm/node/file-errors.js';
import { UsageError } from '../../../runtime-wasm/usage-error.js';
import { ExitCode } from '../../harness/exit-codes.js';
import { installNode } from '../../harness/node.js';
import { say, showDiagnostics } from './messages.js';
import { BuildError } from '../../toolchain/build-error.js';
import { ToolchainError } from '../../toolchain/toolchain-error.js';

const SIGNALS = {
  SIGINT: ExitCode.interrupted,
  SIGTERM: ExitCode.terminated,
  SIGHUP: ExitCode.hangUp,
};
const FLUSH_MILLISECONDS = 1000;

class Interruption extends Error {
  constructor(readonly signal: keyof typeof SIGNALS) {
    super(signal === 'SIGINT' ? 'interrupted by Ctrl-C' : `stopped by ${signal}`);
  }
}

export function runAsProcess(
  main: (words: string[], signal: AbortSignal) => Promise<number>,
  { isRun = false } = {},
): void {
  installNode();
  const signal = watchSignals();
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  process.on('uncaughtException', (error) => exit(reportError(error, isRun)));
  main(process.argv.slice(2), signal).then(exit, (error: unknown) =>
    exit(reportError(signal.reason ?? error, isRun)),
  );
}

function watchSignals(): AbortSignal {
  const controller = new AbortController();
  for (const signal of Object.keys(SIGNALS) as (keyof typeof SIGNALS)[]) {
    process.once(signal, () => controller.abort(new Interruption(signal)));
  }
  return controller.signal;
}

function reportError(error: unknown, isRun: boolean): number {
  if (error instanceof BuildError) {
    showDiagnostics(error.diagnostics);
    return ExitCode.programAtFault;
  }
  if (error instanceof Interruption || error instanceof UsageError) {
    say(error.message);
    return error instanceof Interruption ? SIGNALS[error.signal] : ExitCode.usage;
  }
  const { message, stack, syscall, path: file } = error as NodeJS.ErrnoException;
  if (process.env.OMP_WASM_DEBUG) say(stack ?? message);
  else if (error instanceof ToolchainError) say(message);
  else if (syscall) say(`cannot ${syscall}${file ? ` ${file}` : ''}: ${describeFileError(error)}`);
  else say(`internal error: ${message} (OMP_WASM_DEBUG=1 shows where)`);
  return isRun ? ExitCode.defect : ExitCode.usage;
}

/** Waits only for standard error: an open input, or output that nobody reads, would keep Node running. */
function exit(code: number): void {
  process.exitCode = code;
  setTimeout(() => process.exit(), FLUSH_MILLISECONDS);
  process.stderr.write('', () => process.exit());
}
