/**
 * Fast paths: values that the shim publishes to the thread's guest code, so that the most common
 * calls need not cross into JavaScript. The shim makes every decision. A zero always means "call
 * the shim".
 *
 * guest/shortcuts.h gets its fields from here. They are part of the ABI: add new ones at the end.
 */
import { type Guest, guest, host } from './host.js';
import { defineRecord } from './memory/records.js';
import { get, or, reachable, set, wordAt } from './memory/words.js';

export const SHORTCUT_FIELDS = [
  // The thread's place in its team.
  'number',
  'size',
  // The value of a lock word while this thread holds it uncontended, and the addresses of two
  // locks.
  'holder',
  'critical_lock',
  'atomic_lock',
  // A plain task that runs at once needs no record until it calls the shim. The guest counts these.
  'skips_records',
  'unrecorded_tasks',
  // Plain tasks run at once while the word at this address is above the limit.
  'backlog',
  'backlog_limit',

  // Modules of the first release lack the rest.
  // No tool needs to see the calls that the guest could leave out.
  'is_unwatched',
  // The current task has no unfinished child, so a `taskwait` has nothing to do.
  'is_childless',
  // A task that a `taskwait` follows at once may run without being queued.
  'runs_awaited_tasks',
  // The guest sets these: the address of the word of the thread's open series of regions, and
  // whether the primary is between two of them. See teams/series.ts.
  'series',
  'is_between_regions',
  // A sum of `Construct` values, for those that the thread has met in the series' current region.
  'constructs',
] as const;

export const Shortcut = defineRecord(SHORTCUT_FIELDS);

/** The word index of the record, which is in the guest's thread-local storage. */
export let shortcuts = 0;

/** The flags that the shim sets in the word of a series. guest/imports.h has the same. */
const SeriesFlag = { closed: 1, inLastRegion: 2 } as const;

/** How many of the fields the module has. */
let fieldCount = 0;
let isTraced = false;

export function findShortcuts(): void {
  const exports: Guest & { omp_wasm_shortcut_count?(): number } = guest;
  fieldCount = exports.omp_wasm_shortcut_count?.() ?? Shortcut.is_unwatched;
  shortcuts = reachable(guest.omp_wasm_shortcuts(), fieldCount);
}

/** Call before the thread runs any guest code. */
export function noteTracing(): void {
  isTraced = true;
}

/** Enables the fast paths that would hide a construct from a trace. */
export function enableUntracedShortcuts(): void {
  if (isTraced) return;
  const { cancellation, maxTaskPriority } = host.settings;
  setIfPresent(Shortcut.is_unwatched, 1);
  setIfPresent(Shortcut.runs_awaited_tasks, Number(!cancellation && maxTaskPriority === 0));
}

export function publishChildless(isChildless: boolean): void {
  if (getIfPresent(Shortcut.is_unwatched))
    set(shortcuts + Shortcut.is_childless, isChildless ? 1 : 0);
}

export const isBetweenRegions = (): boolean => getIfPresent(Shortcut.is_between_regions) !== 0;

/** Sends the members of the thread's series, if it is in one, to the shim's barrier and join. */
export function closeSeries(): void {
  const address = getIfPresent(Shortcut.series);
  if (address === 0) return;
  closeSeriesAt(wordAt(address));
  set(shortcuts + Shortcut.series, 0);
}

export function closeSeriesAt(word: number): void {
  or(word, SeriesFlag.closed);
}

/** The series keeps its barriers, but takes no further region. */
export function endSeriesWithRegion(): void {
  const address = getIfPresent(Shortcut.series);
  if (address !== 0) or(wordAt(address), SeriesFlag.inLastRegion);
}

/** A member's place among these is kept for a whole series, so all members must meet the same. */
export const Construct = { single: 1, workshare: 1 << 16 } as const;

export function countInSeries(construct: number): void {
  if (getIfPresent(Shortcut.series) === 0) return;
  set(shortcuts + Shortcut.constructs, get(shortcuts + Shortcut.constructs) + construct);
}

function getIfPresent(field: number): number {
  return field < fieldCount ? get(shortcuts + field) : 0;
}

function setIfPresent(field: number, value: number): void {
  if (field < fieldCount) set(shortcuts + field, value);
}
