/**
 * A lock in one word: zero when free, or else its holder's id above a bit for "contended".
 *
 * A thread parks only on a value with the bit set, and whoever has parked takes the lock with the
 * bit set. So while anyone is parked, some unlock to come will wake one more.
 */
import { host } from '../host.js';
import { compareExchange, exchange, get, park, pause, wake } from '../memory/words.js';

const CONTENDED = 1;
/** In reads of a word, of about a nanosecond each. */
const BACKOFF = { first: 64, max: 4096 };
const YIELDS = 8;

/** The value of a lock word while this thread holds it and no other waits. */
export const myLockValue = (): number => host.threadId << 1;

export function tryLock(word: number): boolean {
  return compareExchange(word, 0, myLockValue()) === 0;
}

export function lock(word: number, spins: number): void {
  if (!tryLock(word)) contend(word, spins);
}

export function unlock(word: number): void {
  if (exchange(word, 0) & CONTENDED) wake(word, 1);
}

function contend(word: number, spins: number): void {
  // Each try takes the cache line from the holder, so the tries grow rarer.
  for (let spin = 0, backoff = BACKOFF.first; spin < spins; spin += backoff) {
    pause(backoff);
    if (get(word) === 0 && tryLock(word)) return;
    if (backoff < BACKOFF.max) backoff *= 2;
  }
  // Yield before parking: the holder may need this core, and a parked waiter makes every unlock
  // slow.
  for (let round = 0; round < YIELDS && spins > 0; round++) {
    if (!host.yieldProcessor()) break;
    if (get(word) === 0 && tryLock(word)) return;
  }
  for (;;) {
    const holder = compareExchange(word, 0, myLockValue() | CONTENDED);
    if (holder === 0) return;
    if (compareExchange(word, holder, holder | CONTENDED) === holder)
      park(word, holder | CONTENDED, holder >>> 1 || -1);
  }
}
