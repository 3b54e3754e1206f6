/** Warns of what the model leaves out, from one run that watches the program's memory. */
import type { RunConfig } from '../../../harness/recording.js';
import type { Builds } from '../builds.js';
import type { Checkpoint, Profile } from '../model/profile.js';
import { keyOf, type Line, type Places } from '../places.js';
import { type FailedRun, failureOf, meteredRun } from '../profile-run.js';
import type { MemoryWarning } from '../report.js';
import { CACHE_LINE_BYTES, SURVEY_END, SURVEY_NOTE } from './settings.js';

const THREADS = 4;
/** What the memory of a desktop computer delivers to all cores together. In bytes for each nanosecond, or GB/s. */
const BANDWIDTH = 40;
/** Bandwidth is mentioned if it bounds a region at this many cores or fewer. */
const MOST_CORES = 32;
/** A line's journey between two cores, in nanoseconds. */
const TRANSFER = 50;
/** Anything that concerns a smaller part of the work is left out. */
const LEAST_PART = 0.05;
/**
 * The survey may end once it has seen this many nanoseconds of each region's work, or all of it.
 * Regions with less than this part of the work are not waited for.
 */
const ENOUGH = { work: 100e6, part: 0.001 };

type Counts = Line & { misses: number; contested: number };

/** @param profile That for one core. */
export async function surveyMemory(
  builds: Builds,
  config: RunConfig,
  profile: Profile,
  places: Places,
): Promise<MemoryWarning[] | FailedRun> {
  const end = profile.checkpoints.find((each) => hasSeenEnough(each, profile));
  const environment = { ...config.environment, [SURVEY_END]: String(end?.regionRuns ?? 0) };
  const program = await builds.survey();
  const recording = await meteredRun(program, { ...config, environment }, THREADS, () => {});
  const failed = failureOf(recording, config);
  if (failed?.isTimeout) return failed;

  const [seen, whole] = [end ?? profile.now(), profile.now()];
  return readCounts(recording.notes, builds).flatMap(
    ({ file, line, misses, contested }): MemoryWarning[] => {
      if (contested * TRANSFER > LEAST_PART * seen.work) {
        const message =
          'Several threads write different parts of one cache line here, again and again, and the line must travel between their cores. Let each thread use a variable of its own, or keep their elements 64 bytes apart.';
        return [{ kind: 'false-sharing', file, line, message }];
      }
      const rate = (misses * CACHE_LINE_BYTES) / workAt({ file, line }, seen, places);
      const matters = workAt({ file, line }, whole, places) >= LEAST_PART * whole.work;
      if (!matters || rate * MOST_CORES < BANDWIDTH) return [];
      const cores = Math.max(Math.round(BANDWIDTH / rate), 1);
      const message = `This region needs about ${+rate.toPrecision(2)} GB/s from memory for each core. Memory bandwidth will bound it first: with ${BANDWIDTH} GB/s, at about ${cores} ${cores === 1 ? 'core' : 'cores'}.`;
      return [{ kind: 'bandwidth', file, line, message }];
    },
  );
}

function hasSeenEnough({ regionWork }: Checkpoint, profile: Profile): boolean {
  return [...profile.regions].every(
    ([site, { work }]) =>
      work < ENOUGH.part * profile.work ||
      (regionWork.get(site) ?? 0) >= Math.min(work, ENOUGH.work),
  );
}

/** The work of the regions on a line. */
function workAt(line: Line, { regionWork }: Checkpoint, places: Places): number {
  let total = 0;
  for (const [site, work] of regionWork) {
    const [first] = places.linesAt(site);
    if (first && keyOf(first) === keyOf(line)) total += work;
  }
  return total;
}

/** In the order of the files and their lines. */
function readCounts(notes: Iterable<string>, builds: Builds): Counts[] {
  const lines = new Map<string, Counts>();
  for (const note of [...notes].filter((each) => each.startsWith(SURVEY_NOTE))) {
    const [site = 0, misses = 0, contested = 0] = note
      .slice(SURVEY_NOTE.length)
      .split(' ')
      .map(Number);
    const place = builds.sites.at(site);
    if (!place) continue;
    const sums = lines.get(keyOf(place)) ?? {
      file: place.file,
      line: place.line,
      misses: 0,
      contested: 0,
    };
    lines.set(keyOf(place), {
      ...sums,
      misses: sums.misses + misses,
      contested: sums.contested + contested,
    });
  }
  return [...lines.values()].sort((left, right) =>
    left.file === right.file ? left.line - right.line : left.file < right.file ? -1 : 1,
  );
}
