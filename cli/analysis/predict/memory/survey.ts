/** Warns of what the model leaves out, from one run that watches the program's memory. */
import type { RunConfig } from '../../../harness/recording.js';
import type { Builds } from '../builds.js';
import type { Profile } from '../model/profile.js';
import { keyOf, type Line, type Places } from '../places.js';
import { meteredRun } from '../profile-run.js';
import type { MemoryWarning } from '../report.js';
import { CACHE_LINE_BYTES, SURVEY_NOTE } from './settings.js';

const THREADS = 4;
/** What the memory of a desktop computer delivers to all cores together. In bytes for each nanosecond, or GB/s. */
const BANDWIDTH = 40;
/** Bandwidth is mentioned if it bounds a region at this many cores or fewer. */
const MOST_CORES = 32;
/** A line's journey between two cores, in nanoseconds. */
const TRANSFER = 50;
/** Anything that concerns a smaller part of the work is left out. */
const LEAST_PART = 0.05;

/** Returns what makes the warnings, given the profile for one core. */
export async function surveyMemory(
  builds: Builds,
  config: RunConfig,
): Promise<(profile: Profile, places: Places) => MemoryWarning[]> {
  const { notes } = await meteredRun(await builds.survey(), config, THREADS, () => {});
  const lines = new Map<string, Line & { misses: number; contested: number }>();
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
  const found = [...lines.values()].sort((left, right) =>
    left.file === right.file ? left.line - right.line : left.file < right.file ? -1 : 1,
  );

  return (profile, places) =>
    found.flatMap(({ file, line, misses, contested }): MemoryWarning[] => {
      if (contested * TRANSFER > LEAST_PART * profile.work) {
        const message =
          'Several threads write different parts of one cache line here, again and again, and the line must travel between their cores. Let each thread use a variable of its own, or keep their elements 64 bytes apart.';
        return [{ kind: 'false-sharing', file, line, message }];
      }
      const regions = [...profile.regions].filter(([site]) =>
        places
          .linesAt(site)
          .slice(0, 1)
          .some((each) => keyOf(each) === keyOf({ file, line })),
      );
      const work = regions.reduce((total, [, region]) => total + region.work, 0);
      const rate = (misses * CACHE_LINE_BYTES) / work;
      if (work < LEAST_PART * profile.work || rate * MOST_CORES < BANDWIDTH) return [];
      const cores = Math.max(Math.round(BANDWIDTH / rate), 1);
      const message = `This region needs about ${+rate.toPrecision(2)} GB/s from memory for each core. Memory bandwidth will bound it first: with ${BANDWIDTH} GB/s, at about ${cores} ${cores === 1 ? 'core' : 'cores'}.`;
      return [{ kind: 'bandwidth', file, line, message }];
    });
}
