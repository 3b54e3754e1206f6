/** Counts the work of one test, and counts again on one thread if the threads may all do the same. */
import { Use } from '../../../analysis/predict/thread-number.js';
import type { RunConfig } from '../../../harness/recording.js';
import type { LabTest, Spec } from '../../spec/spec.js';
import { inputSize } from '../test-input.js';
import type { CountedProgram, Counts, NotCounted } from './counted-program.js';
import type { Outline } from './outline.js';
import { mayRepeat, type Sharing, sharingOf } from './sharing.js';
import { Enough } from './thresholds.js';

export interface Measured {
  counts: Counts;
  outline: Outline;
  sharing: Sharing;
}

/** Counting is slow, and the threads take turns. */
export const COUNTING_TIME_FACTOR = 4;
const PREFERRED_THREADS = 4;

/** The tests by the length of their input, which is the only sign of their work before they run. */
export function largestFirst(tests: readonly LabTest[]): LabTest[] {
  return tests.toReversed().sort((left, right) => inputSize(right) - inputSize(left));
}

/** @param passesOn Whether the test passes with this config and one thread. */
export async function measure(
  program: CountedProgram,
  given: RunConfig,
  spec: Spec,
  passesOn: (config: RunConfig) => Promise<boolean>,
): Promise<Measured | NotCounted> {
  const seconds = COUNTING_TIME_FACTOR * spec.limits.time;
  const config = { ...given, limits: { ...given.limits, seconds } };
  const counts = await program.count(config, threadsToCount(spec));
  if ('failure' in counts) return counts;
  const { outline, threadNumberUse: use } = program;
  const asSeen = { counts, outline, sharing: sharingOf(counts) };
  const suspects = [...counts.regions.values()].filter(mayRepeat);
  const inQuestion = suspects.reduce(
    (sum, each) => sum + each.work - each.timeWithoutShortLocks,
    0,
  );
  // A thread that waits for another would wait for ever if it were alone.
  if (counts.hasSpun || inQuestion < Math.max(Enough.noise, asSeen.sharing.shared / 2))
    return asSeen;

  const environment = { ...config.environment, OMP_THREAD_LIMIT: '1' };
  const alone = await program.count({ ...config, environment }, 1);
  if ('failure' in alone) return alone.isTimeout ? alone : asSeen;
  const sharing = sharingOf(counts, alone);
  if (sharing.largestPart?.kind !== 'repeated') return { ...asSeen, sharing };

  // One thread of a fixed team also does a thread's share, if the team's size is written into the code.
  const areAlike = !outline.threadsMayDiffer && !suspects.some((each) => each.synchronises);
  const isRightAlone = areAlike || (await passesOn({ ...config, environment }));
  if (!isRightAlone && use !== Use.labels) return asSeen;
  const isSure = isRightAlone && use !== Use.divides;
  const doubt = isSure ? undefined : 'But its threads may differ in a way that counts do not show.';
  return { ...asSeen, sharing: { ...sharing, doubt } };
}

/** One of the spec's counts, since the program may be right for those alone. */
function threadsToCount({ threads }: Spec): number {
  const several = threads.filter((count) => count > 1).sort((left, right) => left - right);
  return several.find((count) => count >= PREFERRED_THREADS) ?? several.at(-1) ?? 1;
}
