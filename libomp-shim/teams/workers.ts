/** Finds the threads for a team: idle ones first, then new ones. */
import { guest, host } from '../host.js';
import { allocate } from '../memory/records.js';
import { add, addressOf, exchange, get, set } from '../memory/words.js';
import { Program, program } from '../program.js';
import { DEFAULT_STACK_BYTES } from '../settings/settings.js';
import { lock, unlock } from '../sync/mutex.js';
import { awaitEvents } from '../sync/waiting.js';
import { WorkerMailbox } from './worker-mailbox.js';

/** All stacks must fit in 4 GiB, so the threads beyond this many get small ones. */
const FULL_STACKS = 256;
const SMALL_STACK_BYTES = 1 << 20;

/**
 * Adds workers' mailboxes to the list until it has `count`, or the program reaches its thread
 * limit.
 */
export function acquireWorkers(mailboxes: number[], count: number): void {
  const shared = program();
  const { threadCapacity } = host.settings;
  lock(shared + Program.workersLock, 0);
  for (let mailbox; mailboxes.length < count && (mailbox = get(shared + Program.idleWorkers));) {
    set(shared + Program.idleWorkers, get(mailbox + WorkerMailbox.nextIdle));
    mailboxes.push(mailbox);
  }
  const existing = get(shared + Program.workerCount);
  const missing = Math.min(count - mailboxes.length, threadCapacity - 1 - existing);
  add(shared + Program.workerCount, missing);
  unlock(shared + Program.workersLock);

  if (missing > 0) host.withClocksStopped(() => mailboxes.push(...startWorkers(existing, missing)));
  if (mailboxes.length < count && exchange(shared + Program.warnedOfLimit, 1) === 0) {
    host.print(
      `omp-wasm: warning: a region asked for ${count + 1} threads and gets ${mailboxes.length + 1}, ` +
        `as a program can have ${threadCapacity} in all here\n`,
    );
  }
}

export function releaseWorker(mailbox: number): void {
  const shared = program();
  lock(shared + Program.workersLock, 0);
  set(mailbox + WorkerMailbox.nextIdle, get(shared + Program.idleWorkers));
  set(shared + Program.idleWorkers, mailbox);
  unlock(shared + Program.workersLock);
}

function startWorkers(existing: number, count: number): number[] {
  const mailboxes = Array.from({ length: count }, (_, index) => startWorker(existing + index + 1));
  for (const mailbox of mailboxes) awaitEvents(mailbox + WorkerMailbox.hasStarted, 1, 0);
  return mailboxes;
}

function startWorker(ordinal: number): number {
  const mailbox = allocate(WorkerMailbox.words);
  const stackBytes =
    host.settings.stackBytes ?? (ordinal < FULL_STACKS ? DEFAULT_STACK_BYTES : SMALL_STACK_BYTES);
  if (guest.omp_wasm_start_worker(addressOf(mailbox), stackBytes) !== 0) {
    host.fail(
      `cannot start OpenMP thread ${ordinal}: there is no room for its stack of ` +
        `${Math.ceil(stackBytes / 1024)} KB, or there are too many threads. ` +
        'Ask for fewer threads, or set a smaller OMP_STACKSIZE',
    );
  }
  return mailbox;
}
