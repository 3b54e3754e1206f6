/**
 * Finds the threads for a team: idle ones first, then new ones.
 *
 * Each thread of a modest team has one of the host's workers to itself, for good. Workers are slow
 * to start, so a large team begins with one for each core. A worker that has finished a thread's
 * part of the region goes on as a thread that has not begun, with that thread's own stack and
 * thread-local storage. That is a schedule which the system could have chosen too. If the running
 * threads wait for the others, the host gives every thread a worker.
 */
import { guest, host, type WorkerSharing } from '../host.js';
import { allocate } from '../memory/records.js';
import { add, addressOf, exchange, get, set } from '../memory/words.js';
import { Program, program } from '../program.js';
import { DEFAULT_STACK_BYTES, isLargeTeam } from '../settings/settings.js';
import { lock, unlock } from '../sync/mutex.js';
import { awaitEvents } from '../sync/waiting.js';
import { claimWorkerless, isWorkerless, markWorkerless, WorkerMailbox } from './worker-mailbox.js';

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

  if (missing > 0) {
    const ordinals = Array.from({ length: missing }, (_, index) => existing + index + 1);
    const sharing = isLargeTeam(mailboxes.length + missing + 1, host.settings) && host.sharing;
    host.withClocksStopped(() =>
      mailboxes.push(...(sharing ? createWorkerless(ordinals, sharing) : startWorkers(ordinals))),
    );
  }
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

/** Sees that enough of a new team's threads have a worker. */
export function provideWorkers(mailboxes: number[]): void {
  const { sharing, settings } = host;
  if (!sharing || !mailboxes.some(sharesWorker)) return;
  const sharers = mailboxes.filter(sharesWorker);
  let lacking = sharers.filter(isWorkerless);
  if (isLargeTeam(mailboxes.length + 1, settings)) {
    const shared = sharers.length - lacking.length;
    lacking = lacking.slice(0, Math.max(settings.processors - shared, 0));
  } else {
    for (const mailbox of sharers) set(mailbox + WorkerMailbox.sharesWorker, 0);
  }
  if (lacking.length === 0) return;
  host.withClocksStopped(() => {
    for (const mailbox of lacking) {
      set(mailbox + WorkerMailbox.hasStarted, 0);
      sharing.start(claimWorkerless(mailbox));
    }
    lacking.forEach(awaitStart);
  });
}

/**
 * The threads with a worker come last: one that finished before the others were queued would go to
 * sleep, and leave them with no worker.
 */
export function inNotifyingOrder(mailboxes: number[]): number[] {
  const [first, last]: [number[], number[]] = [[], []];
  for (const mailbox of mailboxes) (isWorkerless(mailbox) ? first : last).push(mailbox);
  return first.concat(last);
}

export function sharesWorker(mailbox: number): boolean {
  return get(mailbox + WorkerMailbox.sharesWorker) !== 0;
}

function startWorkers(ordinals: number[]): number[] {
  const mailboxes = ordinals.map((ordinal) => {
    const mailbox = allocate(WorkerMailbox.words);
    if (guest.omp_wasm_start_worker(addressOf(mailbox), stackBytesOf(ordinal)) !== 0)
      failToStart(ordinal);
    return mailbox;
  });
  mailboxes.forEach(awaitStart);
  return mailboxes;
}

function createWorkerless(ordinals: number[], sharing: WorkerSharing): number[] {
  const threads = ordinals.map((ordinal) => {
    const mailbox = allocate(WorkerMailbox.words);
    const argument = guest.omp_wasm_create_worker(addressOf(mailbox), stackBytesOf(ordinal));
    return argument === 0 ? failToStart(ordinal) : { mailbox, argument };
  });
  const rows = sharing.add(threads) ?? failToStart(ordinals.at(-1) as number);
  return threads.map(({ mailbox }, index) => {
    set(mailbox + WorkerMailbox.row, rows[index] as number);
    set(mailbox + WorkerMailbox.sharesWorker, 1);
    markWorkerless(mailbox, 0);
    return mailbox;
  });
}

function awaitStart(mailbox: number): void {
  awaitEvents(mailbox + WorkerMailbox.hasStarted, 1, 0);
}

function stackBytesOf(ordinal: number): number {
  return (
    host.settings.stackBytes ?? (ordinal < FULL_STACKS ? DEFAULT_STACK_BYTES : SMALL_STACK_BYTES)
  );
}

function failToStart(ordinal: number): never {
  return host.fail(
    `cannot start OpenMP thread ${ordinal}: there is no room for its stack of ` +
      `${Math.ceil(stackBytesOf(ordinal) / 1024)} KB, or there are too many threads. ` +
      'Ask for fewer threads, or set a smaller OMP_STACKSIZE',
  );
}
