/**
 * The memory that ranks share: a ring buffer of packets from each rank to each, and for each rank
 * a notify count on which it sleeps.
 *
 * A ring has one writer and one reader, as a rank's threads use it only under that rank's lock.
 * The writer publishes a packet and then notifies the reader. A writer that finds no room sets
 * `wantsRoom` and checks again, and the reader frees room before it checks that flag. So the
 * writer either finds the room or is notified.
 */
import { HEADER_BYTES, type Phase, PHASES } from './layout.js';

const RING_BYTES = 1 << 18;
const HEADER_WORDS = HEADER_BYTES / 4;
/** In place of a packet's length: the rest of the ring is unused. */
const SKIP = -1;
/** A packet is its length, the header and the payload. Each starts a cache line. */
const PAYLOAD_OFFSET = 8 + HEADER_BYTES;
const LINE_BYTES = 64;

const Rank = { notifyCount: 0, sleepers: 1, phase: 2, words: 16 } as const;
const Ring = { written: 0, read: 16, wantsRoom: 17, words: 32 } as const;

/** Below this a loop is quicker than making a view. */
const SMALL_BYTES = 64;

export class Network {
  private readonly words: Int32Array;
  private readonly bytes: Uint8Array;
  private readonly ringsStart: number;
  private nextSource = 0;

  constructor(
    readonly size: number,
    readonly buffer = new SharedArrayBuffer(
      4 * size * Rank.words + size * size * (4 * Ring.words + RING_BYTES),
    ),
  ) {
    this.words = new Int32Array(buffer);
    this.bytes = new Uint8Array(buffer);
    this.ringsStart = size * Rank.words;
  }

  phaseOf(rank: number): Phase {
    return PHASES[Atomics.load(this.words, rank * Rank.words + Rank.phase)] ?? 'running';
  }

  enterPhase(rank: number, phase: number): void {
    Atomics.store(this.words, rank * Rank.words + Rank.phase, phase);
  }

  notifyCountOf(rank: number): number {
    return Atomics.load(this.words, rank * Rank.words + Rank.notifyCount);
  }

  /** Returns whether the rank has been notified since its count was `seen`. */
  sleep(rank: number, seen: number, milliseconds: number): boolean {
    const record = rank * Rank.words;
    Atomics.add(this.words, record + Rank.sleepers, 1);
    Atomics.wait(this.words, record + Rank.notifyCount, seen, milliseconds);
    Atomics.sub(this.words, record + Rank.sleepers, 1);
    return this.notifyCountOf(rank) !== seen;
  }

  /** Returns false if there is no room. `header` counts words, and `payload` bytes. */
  put(
    from: number,
    to: number,
    guest: GuestViews,
    header: number,
    payload: number,
    size: number,
  ): boolean {
    const { words } = this;
    const ring = this.ringOf(from, to);
    const length = (PAYLOAD_OFFSET + size + LINE_BYTES - 1) & -LINE_BYTES;
    const written = words[ring + Ring.written] as number;
    const tail = RING_BYTES - (written & (RING_BYTES - 1));
    const start = tail < length ? written + tail : written;
    const end = (start + length) | 0;
    if (!this.hasRoom(ring, end)) {
      Atomics.store(words, ring + Ring.wantsRoom, 1);
      if (!this.hasRoom(ring, end)) return false;
    }
    const packet = this.packetAt(ring, start);
    if (tail < length) words[this.packetAt(ring, written)] = SKIP;
    words[packet] = length;
    for (let word = 0; word < HEADER_WORDS; word++)
      words[packet + 2 + word] = guest.words[header + word] as number;
    copy(this.bytes, 4 * packet + PAYLOAD_OFFSET, guest.bytes, payload, size);
    Atomics.store(words, ring + Ring.written, end);
    this.notify(to);
    return true;
  }

  /**
   * Copies the header of a waiting packet and returns its sender, or -1. Senders are checked
   * round-robin.
   */
  peek(to: number, guest: GuestViews, header: number): number {
    const { words, size } = this;
    for (let tried = 0; tried < size; tried++) {
      const from = (this.nextSource = (this.nextSource + 1) % size);
      const ring = this.ringOf(from, to);
      const read = words[ring + Ring.read] as number;
      if (Atomics.load(words, ring + Ring.written) === read) continue;
      const packet = this.packetAt(ring, this.pastSkip(ring, read));
      for (let word = 0; word < HEADER_WORDS; word++)
        guest.words[header + word] = words[packet + 2 + word] as number;
      return from;
    }
    return -1;
  }

  /** Copies the payload of the packet that `peek` found, and frees its room. */
  take(from: number, to: number, guest: GuestViews, payload: number, size: number): void {
    const { words } = this;
    const ring = this.ringOf(from, to);
    const start = this.pastSkip(ring, words[ring + Ring.read] as number);
    const packet = this.packetAt(ring, start);
    copy(guest.bytes, payload, this.bytes, 4 * packet + PAYLOAD_OFFSET, size);
    Atomics.store(words, ring + Ring.read, start + (words[packet] as number));
    if (Atomics.load(words, ring + Ring.wantsRoom) === 0) return;
    Atomics.store(words, ring + Ring.wantsRoom, 0);
    this.notify(from);
  }

  private notify(rank: number): void {
    const record = rank * Rank.words;
    Atomics.add(this.words, record + Rank.notifyCount, 1);
    if (Atomics.load(this.words, record + Rank.sleepers) > 0)
      Atomics.notify(this.words, record + Rank.notifyCount);
  }

  private hasRoom(ring: number, end: number): boolean {
    return ((end - Atomics.load(this.words, ring + Ring.read)) | 0) <= RING_BYTES;
  }

  private pastSkip(ring: number, position: number): number {
    return this.words[this.packetAt(ring, position)] === SKIP
      ? ((position | (RING_BYTES - 1)) + 1) | 0
      : position;
  }

  private ringOf(from: number, to: number): number {
    return this.ringsStart + (to * this.size + from) * (Ring.words + RING_BYTES / 4);
  }

  private packetAt(ring: number, position: number): number {
    return ring + Ring.words + ((position & (RING_BYTES - 1)) >> 2);
  }
}

export interface GuestViews {
  words: Int32Array;
  bytes: Uint8Array;
}

function copy(to: Uint8Array, place: number, from: Uint8Array, start: number, size: number): void {
  if (size > SMALL_BYTES) to.set(from.subarray(start, start + size), place);
  else for (let at = 0; at < size; at++) to[place + at] = from[start + at] as number;
}
