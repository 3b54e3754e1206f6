/**
 * The record on which a worker thread waits between regions. The primary thread writes one command
 * into it, and then signals `notifyCount`.
 *
 * A thread that gives up its worker sets `WORKERLESS` in that word, unless a command has come. The
 * sender of a command learns of the flag from the operation that signals. So exactly one of the two
 * queues the thread for another worker.
 */
import { host } from '../host.js';
import { defineRecord } from '../memory/records.js';
import { add, and, compareExchange, get, load, set } from '../memory/words.js';
import { EVENT, SLEEPER, wakeSleepers } from '../sync/waiting.js';

export const WorkerMailbox = defineRecord(
  ['notifyCount', 'team', 'number', 'region', 'isRepeat', 'routine', 'data', 'sharesWorker'],
  // For a thread that shares workers: the host's name for it, and the commands that it has run.
  ['hasStarted', 'nextIdle', 'row', 'served'],
);

/** Sent in place of a routine: the worker must return to its last team, which now has tasks. */
export const RECALL = 0;

const WORKERLESS = 2;

export function notifyWorker(mailbox: number, routine: number): void {
  set(mailbox + WorkerMailbox.routine, routine);
  const before = add(mailbox + WorkerMailbox.notifyCount, EVENT);
  if (before & WORKERLESS) host.sharing?.queue(claimWorkerless(mailbox));
  else wakeSleepers(mailbox + WorkerMailbox.notifyCount, before);
}

export function hasCommandAfter(mailbox: number, commands: number): boolean {
  return (load(mailbox + WorkerMailbox.notifyCount) & ~SLEEPER) !== Math.imul(commands, EVENT);
}

/** Call once nothing uses the thread's stack, as another worker may take it at once. */
export function markWorkerless(mailbox: number, commands: number): void {
  const word = mailbox + WorkerMailbox.notifyCount;
  const idle = Math.imul(commands, EVENT);
  and(word, ~SLEEPER);
  if (compareExchange(word, idle, idle | WORKERLESS) !== idle)
    host.sharing?.queue(get(mailbox + WorkerMailbox.row));
}

export function isWorkerless(mailbox: number): boolean {
  return (load(mailbox + WorkerMailbox.notifyCount) & WORKERLESS) !== 0;
}

/** Returns the thread's row. The caller must find it a worker. */
export function claimWorkerless(mailbox: number): number {
  and(mailbox + WorkerMailbox.notifyCount, ~WORKERLESS);
  return get(mailbox + WorkerMailbox.row);
}
