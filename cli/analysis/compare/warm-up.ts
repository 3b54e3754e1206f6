/** The engine compiles a module's library code during its first run, which is not the program's time. */
import type { Recording } from '../../harness/recording.js';

/** Beyond this, a few milliseconds are not worth another run. */
const SHORT_SECONDS = 0.5;

/** The time to record for the first run of a build. If that run was short, it is that of a second one. */
export async function warmSeconds(
  first: Recording,
  runAgain: () => Promise<Recording>,
): Promise<number> {
  if (first.outcome.kind !== 'exit' || first.seconds > SHORT_SECONDS) return first.seconds;
  const second = await runAgain();
  return second.outcome.kind === 'exit' ? second.seconds : first.seconds;
}
