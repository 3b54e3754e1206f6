/**
 * Finds out whether a run's races only store one value, as in `found = 1`. The detector keeps no
 * values and only the latest accesses, so this takes a second build and a second run.
 */
import { record, type Recording, type RunConfig } from '../../harness/recording.js';
import type { InstrumentedBuilds } from './builds.js';
import { type RaceEvidence, readEvidence } from './evidence.js';

export const VALUES_UNKNOWN =
  'the races may only store one value, but comparing the values took too long; try a smaller input';

/**
 * Returns a run in which no racing access reads and no two racing writes differ, if there is one. It
 * went on to the program's end, or to the time limit.
 */
export async function sameValueRun(
  races: RaceEvidence[],
  builds: InstrumentedBuilds,
  config: RunConfig,
  threads: number,
): Promise<Recording | undefined> {
  const accesses = races.flatMap((race) => race.accesses);
  const areAllStores = accesses.every(
    ({ site, isWrite, isAtomic }) => isWrite && !isAtomic && builds.plainStores.has(site),
  );
  if (accesses.length === 0 || !areAllStores) return undefined;

  // The races are real in any case, so a build that fails or is too slow must not hide them.
  const program = await builds.get(accesses.map(({ site }) => site)).catch(() => undefined);
  config.signal?.throwIfAborted();
  if (!program) return undefined;
  const run = await record(program, config, { threads });
  const left = readEvidence(run.notes);
  const isClean = left.races.length === 0 && left.limitations.length === 0;
  return ['exit', 'timeout'].includes(run.outcome.kind) && isClean ? run : undefined;
}
