/**
 * The shared memory as 32-bit words. A record is known by the index of its first word.
 *
 * A view is too short after another thread grows the memory. `Root.extent` holds the end of the
 * highest record, and `noteRecord` raises it before the record is shared. A thread learns of
 * another thread's record only through an atomic operation. So each atomic operation compares the
 * extent with the view afterwards, and plain accesses to records need no check.
 */
import { guest, host } from '../host.js';

/** The offsets of the words at `omp_wasm_root`. They are static data, so every view covers them. */
export const Root = { program: 0, extent: 1 } as const;

let words: Int32Array = new Int32Array(0);
let doubles: Float64Array = new Float64Array(0);
let longs: BigInt64Array = new BigInt64Array(0);
let extent = 0;

export const wordAt = (address: number): number => address >>> 2;
export const addressOf = (word: number): number => word << 2;

export function openMemory(): void {
  extent = reachable(guest.omp_wasm_root()) + Root.extent;
}

/**
 * Converts a guest's address to a word index, and makes sure that the views cover `count` words
 * from there.
 */
export function reachable(address: number, count = 1): number {
  reach(wordAt(address) + count - 1);
  return wordAt(address);
}

export function noteRecord(end: number): void {
  for (let seen = get(extent); seen < end;) seen = compareExchange(extent, seen, end);
}

// These accesses are not atomic: the caller must already be synchronised. They are small, so V8
// always inlines them.
export const get = (word: number): number => words[word] as number;

export function set(word: number, value: number): void {
  words[word] = value;
}

/** Leaves an equal value alone, so that other cores keep their copy of the cache line. */
export function update(word: number, value: number): void {
  if (words[word] !== value) words[word] = value;
}

/**
 * An atomic load, done by the guest: V8 runs `Atomics.load` as a call, which takes four times as
 * long.
 */
export const load = (word: number): number => acquired(guest.omp_wasm_load(word));

/** Reads the word at most `polls` times. Returns whether it differs from `value` in the `bits`. */
export const spinWhile = (word: number, value: number, bits: number, polls: number): boolean =>
  guest.omp_wasm_spin(word, value, bits, polls) !== 0;

export function pause(polls: number): void {
  spinWhile(extent, 0, 0, polls);
}

export function store(word: number, value: number): void {
  Atomics.store(reach(word), word, value);
}

// Each of these returns what the word held before.
export const add = (word: number, value: number): number =>
  acquired(Atomics.add(reach(word), word, value));
export const or = (word: number, bits: number): number =>
  acquired(Atomics.or(reach(word), word, bits));
export const and = (word: number, bits: number): number =>
  acquired(Atomics.and(reach(word), word, bits));
export const xor = (word: number, bits: number): number =>
  acquired(Atomics.xor(reach(word), word, bits));
export const exchange = (word: number, value: number): number =>
  acquired(Atomics.exchange(reach(word), word, value));
export const compareExchange = (word: number, expected: number, value: number): number =>
  acquired(Atomics.compareExchange(reach(word), word, expected, value));

/** Increments a 64-bit counter in an aligned pair of words. Slow, as it goes through BigInt. */
export function incrementLong(word: number): number {
  reach(word);
  return Number(Atomics.add(longs, word >>> 1, 1n));
}

export function setDouble(word: number, value: number): void {
  reach(word);
  doubles[word >>> 1] = value;
}

export function bytesAt(address: number, size: number): Uint8Array {
  const { buffer } = reach(Math.floor(((address >>> 0) + Math.max(size - 1, 0)) / 4));
  return new Uint8Array(buffer, address >>> 0, size);
}

/** Every wait that can block a thread for good comes through here. */
export function park(word: number, value: number, holder = 0): void {
  host.park(reach(word), word, value, holder);
}

export function nap(word: number, value: number, milliseconds: number): void {
  Atomics.wait(reach(word), word, value, milliseconds);
}

export function wake(word: number, count = Infinity): void {
  Atomics.notify(reach(word), word, count);
}

function acquired(value: number): number {
  if ((words[extent] as number) > words.length) refreshViews(get(extent) - 1);
  return value;
}

function reach(word: number): Int32Array {
  // A record that the program has overwritten can hold a negative index.
  if (word >>> 0 >= words.length) refreshViews(word >>> 0);
  return words;
}

/** `grow(0)` makes the engine update this thread's `buffer` to the memory's current size. */
function refreshViews(word: number): void {
  const { memory } = host;
  if (word * 4 >= memory.buffer.byteLength) memory.grow(0);
  const { buffer } = memory;
  words = new Int32Array(buffer);
  doubles = new Float64Array(buffer);
  longs = new BigInt64Array(buffer);
  if (word >= words.length) {
    host.fail(
      'an OpenMP routine was given a null or invalid pointer, or the program wrote outside an array',
    );
  }
}
