/**
 * Fast paths: values that the shim publishes to the thread's guest code, so that the most common
 * calls need not cross into JavaScript. The shim makes every decision. A zero always means "call
 * the shim".
 *
 * guest/shortcuts.h gets its fields from here. They are part of the ABI: add new ones at the end.
 */
import { guest } from './host.js';
import { defineRecord } from './memory/records.js';
import { reachable } from './memory/words.js';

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
] as const;

export const Shortcut = defineRecord(SHORTCUT_FIELDS);

/** The word index of the record, which is in the guest's thread-local storage. */
export let shortcuts = 0;

export function findShortcuts(): void {
  shortcuts = reachable(guest.omp_wasm_shortcuts(), SHORTCUT_FIELDS.length);
}
