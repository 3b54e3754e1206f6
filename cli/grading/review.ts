/** Gathers the reasons why a person should look at a submission. */
import { type Check, hasFailed, isNotJudged, NOT_JUDGED, SPEED_CHECK } from './result.js';

/** Each reason once. Undefined if there is none. */
export function reviewOf(checks: Check[], more: string[] = []): string[] | undefined {
  const reasons = checks.flatMap((check) => [...(check.review ?? []), ...unjudged(check, checks)]);
  const all = [...new Set([...reasons, ...more])];
  return all.length > 0 ? all : undefined;
}

function unjudged(check: Check, all: Check[]): string[] {
  const { name, verdict, message = '' } = check;
  if (verdict === 'internal-error' && !check.review)
    return ['It was not judged, because omp-wasm or the machine failed. Run the check again.'];
  if (!isNotJudged(check)) return [];
  // After another failure, no machine would have measured the speed-up.
  if (name === SPEED_CHECK && all.some((each) => hasFailed(each) && each.verdict !== 'too-slow'))
    return [];
  const [why = ''] = message.slice(NOT_JUDGED.length).split('\n');
  return [`The check "${name}" was not judged: ${why.replace(/[.:]$/, '')}.`];
}
