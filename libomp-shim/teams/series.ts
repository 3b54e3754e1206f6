/**
 * Lets the guest run one outermost region after another as a single region of the shim's; the
 * protocol is in guest/series.c.
 *
 * That is legal while the next region would get the same team in the same state. Outside a region
 * that state can change only through a call to the shim, and the first such call ends the series.
 * Inside, whatever leaves state behind calls `closeSeries`, `endSeriesWithRegion` or
 * `countInSeries`.
 */
import { host } from '../host.js';
import { get, set, wordAt } from '../memory/words.js';
import { observers } from '../observer.js';
import { isLargeTeam } from '../settings/settings.js';
import { closeSeries, closeSeriesAt, isBetweenRegions, Shortcut, shortcuts } from '../shortcuts.js';
import { firstSpin, spinOrYield } from '../sync/waiting.js';
import { Task } from '../tasks/task.js';
import { currentState, myState, onCallBetweenRegions, spinsFor } from './current-state.js';
import { endRegion } from './parallel.js';
import { Team } from './team.js';

/** Ending a series costs about as much as a region, so after each, this many run on their own. */
const REGIONS_AFTER_SERIES = 16;

let regionsToSkip = 0;

/**
 * Ends any earlier series. Returns how often the guest may read a word before it calls
 * `awaitInSeries`, or zero if the region is not to begin a series.
 */
export function prepareSeries(requested: number): number {
  if (host.isInstrumented) return 0;
  const { outer, team, task, implicitTask } = myState();
  if (outer || get(team + Team.level) > 0 || task !== implicitTask) return 0;
  if (!get(shortcuts + Shortcut.is_unwatched) || observers.length > 0) return 0;
  const size = requested || get(task + Task.threadCount);
  if (isLargeTeam(size, host.settings) || host.settings.cancellation) return 0;
  if (regionsToSkip > 0) {
    regionsToSkip--;
    return 0;
  }
  onCallBetweenRegions(endSeries);
  return firstSpin(spinsFor(size));
}

/** Returns once one of the `bits` differs from `seen`. Where it would park, it closes the series. */
export function awaitInSeries(address: number, seen: number, bits: number): void {
  const word = wordAt(address);
  if (!spinOrYield(word, seen, bits, currentState?.spins ?? 0)) closeSeriesAt(word);
}

function endSeries(): void {
  if (!isBetweenRegions()) return;
  // Tasks that the guest has begun meanwhile are outside the region.
  const tasks = get(shortcuts + Shortcut.unrecorded_tasks);
  set(shortcuts + Shortcut.unrecorded_tasks, 0);
  set(shortcuts + Shortcut.is_between_regions, 0);
  closeSeries();
  endRegion();
  set(shortcuts + Shortcut.unrecorded_tasks, tasks);
  regionsToSkip = REGIONS_AFTER_SERIES;
}
