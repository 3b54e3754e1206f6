import type { Outcome } from '../../runtime-wasm/node/run.js';

export const ExitCode = {
  success: 0,
  programAtFault: 1,
  usage: 2,
  timeLimit: 124,
  /** For `run`, whose other codes a program could also return. Other commands use `usage`. */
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
