/**
 * Waiting for a word to change: spin and yield for a while, then park.
 *
 * The word's lowest bit says that someone may be parked on it. A waiter sets the bit only if the
 * word still holds what it saw, and parks only on that value. A waker learns of the bit from the
 * very operation that changes the word. So a waiter either sees the change or is woken.
 */
import { host } from '../host.js';
import { add, and, compareExchange, load, nap, park, spinWhile, wake } from '../memory/words.js';

export const SLEEPER = 1;

/** What `signalEvent` adds. The bits between it and `SLEEPER` are free for flags. */
export const EVENT = 16;

/**
 * Parking and waking cost the engine several switches, and a yield costs one at most. The yields
 * begin early in the spin, since another process may have left the awaited thread without a core.
 */
const YIELDS = 32;
const FIRST_SPIN = 2048;

/** May return early, so callers look again. With no `spins` it parks at once. */
export function awaitChange(word: number, seen: number, spins: number): void {
  if (spinOrYield(word, seen, ~SLEEPER, spins)) return;
  if (markSleeper(word, seen)) park(word, seen | SLEEPER);
}

export function napUntilChange(word: number, seen: number, milliseconds: number): void {
  if (markSleeper(word, seen)) nap(word, seen | SLEEPER, milliseconds);
}

function markSleeper(word: number, seen: number): boolean {
  const marked = seen | SLEEPER;
  return seen === marked || (compareExchange(word, seen, marked) | SLEEPER) === marked;
}

/** Returns whether one of the `bits` changed meanwhile. */
export function spinOrYield(word: number, seen: number, bits: number, spins: number): boolean {
  const max = longestSpin(spins);
  for (let round = 0, polls = FIRST_SPIN; round < YIELDS && spins > 0; round++) {
    if (spinWhile(word, seen, bits, polls < max ? polls : max)) return true;
    if (!host.yieldProcessor()) break;
    if (polls < max) polls *= 2;
  }
  return false;
}

/** How many reads come before the first yield. */
export const firstSpin = (spins: number): number => Math.min(FIRST_SPIN, longestSpin(spins));

const longestSpin = (spins: number): number => ((spins + YIELDS - 1) / YIELDS) | 0;

/** Waits until `signalEvent` has been called `count` times on a word that began as zero. */
export function awaitEvents(word: number, count: number, spins: number): void {
  const wanted = Math.imul(count, EVENT) | SLEEPER;
  for (let seen = load(word); (seen | SLEEPER) !== wanted; seen = load(word)) {
    awaitChange(word, seen, spins);
  }
}

export function signalEvent(word: number): void {
  wakeSleepers(word, add(word, EVENT));
}

/** @param before What the atomic operation that changed the word returned. */
export function wakeSleepers(word: number, before: number): void {
  if (!(before & SLEEPER)) return;
  and(word, ~SLEEPER);
  wake(word);
}
