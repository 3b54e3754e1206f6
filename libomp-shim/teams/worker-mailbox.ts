/**
 * The record on which a worker thread waits between regions. The primary thread writes one command
 * into it, and then signals `notifyCount`.
 */
import { defineRecord } from '../memory/records.js';
import { set } from '../memory/words.js';
import { signalEvent } from '../sync/waiting.js';

export const WorkerMailbox = defineRecord(
  ['notifyCount', 'team', 'number', 'region', 'isRepeat', 'routine', 'data'],
  ['hasStarted', 'nextIdle'],
);

/** Sent in place of a routine: the worker must return to its last team, which now has tasks. */
export const RECALL = 0;

export function notifyWorker(mailbox: number, routine: number): void {
  set(mailbox + WorkerMailbox.routine, routine);
  signalEvent(mailbox + WorkerMailbox.notifyCount);
}
