/**
 * Loops whose iterations wait for each other: one bit for each iteration, set when it posts.
 * A waiter counts itself in `sleepers` before it parks on the bit's word, and a poster sets the bit
 * before it reads that count, so the waiter either finds the word changed or is woken.
 */
import { defineRecord, release } from '../memory/records.js';
import { add, load, or, park, wake } from '../memory/words.js';
import { shareRecord } from '../program.js';
import { spinOrYield } from '../sync/waiting.js';
import { myState } from '../teams/current-state.js';
import { enterWorkshare, Workshare } from './workshare.js';

/**
 * The iterations' bits follow this record. It outlives the workshare, which the team uses only to
 * find it.
 */
const Doacross = defineRecord(['sleepers', 'finished']);

export function startDoacross(iterations: number): void {
  const state = myState();
  if (state.size === 1) return;
  const words = Doacross.words + Math.ceil(iterations / 32);
  state.doacross = shareRecord(enterWorkshare(state) + Workshare.doacross, words);
}

export function postIteration(iteration: number): void {
  const { doacross } = myState();
  if (!doacross) return;
  const word = wordOf(doacross, iteration);
  or(word, bitOf(iteration));
  if (load(doacross + Doacross.sleepers) > 0) wake(word);
}

export function awaitIteration(iteration: number): void {
  const { doacross, spins } = myState();
  if (!doacross) return;
  const word = wordOf(doacross, iteration);
  const bit = bitOf(iteration);
  for (let seen = load(word); !(seen & bit); seen = load(word)) {
    if (spinOrYield(word, seen, bit, spins)) continue;
    add(doacross + Doacross.sleepers, 1);
    park(word, seen);
    add(doacross + Doacross.sleepers, -1);
  }
}

export function endDoacross(): void {
  const state = myState();
  const { doacross } = state;
  state.doacross = 0;
  if (doacross && add(doacross + Doacross.finished, 1) === state.size - 1) release(doacross);
}

function wordOf(doacross: number, iteration: number): number {
  return doacross + Doacross.words + Math.floor(iteration / 32);
}

function bitOf(iteration: number): number {
  return 1 << (iteration % 32);
}
