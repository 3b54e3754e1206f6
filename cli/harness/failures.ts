/** Describes a run that crashed, deadlocked or reached a limit. */
import { formatBytes } from '../support/quantities.js';
import { formatCrash, formatDeadlock } from './failure-text.js';
import type { Recording, RunConfig } from './recording.js';

/** Why a run did not exit normally, or undefined if it did. */
export function describeFailure(
  { outcome }: Pick<Recording, 'outcome'>,
  { limits }: { limits: Partial<RunConfig['limits']> },
): string | undefined {
  switch (outcome.kind) {
    case 'exit':
      return undefined;
    case 'crash':
      return formatCrash(outcome.crash);
    case 'deadlock':
      return formatDeadlock(outcome.deadlock);
    case 'timeout':
      return `it did not end within ${+(limits.seconds ?? 0).toFixed(1)} s`;
    case 'output-limit':
      return `it printed more than ${formatBytes(limits.outputBytes ?? 0)}`;
    case 'static-data-limit':
      return `its global and static variables take more than ${formatBytes(limits.memoryBytes ?? 0)}`;
    default:
      return 'it was stopped';
  }
}
