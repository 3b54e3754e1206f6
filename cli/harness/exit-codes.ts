/** The exit codes of the commands, and the one for each way in which a run can end. */
import type { Outcome } from '../../runtime-wasm/run.js';

export const ExitCode = {
  success: 0,
  programAtFault: 1,
  usage: 2,
  timeLimit: 124,
  /**
   * An internal error in `run`, where the program itself could return 1 or 2. Other commands use
   * `usage`.
   */
  defect: 125,
  // As a shell reports the signals SIGHUP, SIGINT, SIGABRT, SIGPIPE and SIGTERM.
  hangUp: 129,
  interrupted: 130,
  crash: 134,
  closedPipe: 141,
  terminated: 143,
} as const;

export function exitCodeOf(outcome: Outcome): number {
  switch (outcome.kind) {
    case 'exit':
      return outcome.code;
    case 'crash':
    case 'deadlock':
      return ExitCode.crash;
    case 'timeout':
      return ExitCode.timeLimit;
    case 'aborted':
      return ExitCode.interrupted;
    case 'output-failed': {
      const { code = '' } = outcome.error as { code?: string };
      return /^(EPIPE|ECONNRESET|EOF)$/.test(code) ? ExitCode.closedPipe : ExitCode.defect;
    }
  }
}
