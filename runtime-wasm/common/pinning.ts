/**
 * Clocks and entropy that are the same in every run. Time moves only when a program reads a clock or
 * sleeps, so two runs that do the same see the same, however long they take.
 */

/**
 * Variants of the clocks: `faster` changes the intervals between readings, and `shifted` changes
 * the readings but keeps the intervals. Both leave `time()` alone, which `seconds` moves at each read.
 * `reseeded` changes all that a program may take a seed from, and keeps the intervals.
 */
export type Pinning = 'usual' | 'faster' | 'shifted' | 'seconds' | 'reseeded';

/** A prime, so that a multiple of it is unlikely to be anything but an interval of `time()`. */
export const SECONDS_STEP = 1009;

const Slot = { reads: 0, elapsed: 1, secondsReads: 2, slept: 3, entropy: 4 } as const;

const SECOND = 1_000_000_000n;
/** 1/512 s is exact in nanoseconds and in a double, so a shift changes no interval's last digit. */
const TICK = SECOND / 512n;
const SHIFT = 1000n * SECOND + SECOND / 8n;
const UPTIME = 4096n * SECOND;
const EPOCH = 1_700_000_000n * SECOND;

/**
 * `time()` stays constant so that random seeds are equal, but it advances after many reads so that
 * a loop waiting on it ends.
 */
const SECONDS_READS = { beforeSleepCounts: 32n, inOneSecond: 100_000n };

export class PinnedEnvironment {
  private readonly slots: BigInt64Array;

  constructor(
    readonly pinning: Pinning,
    readonly buffer = new SharedArrayBuffer(
      Object.keys(Slot).length * BigInt64Array.BYTES_PER_ELEMENT,
    ),
  ) {
    this.slots = new BigInt64Array(buffer);
  }

  private get offset(): bigint {
    return this.pinning === 'reseeded' ? SHIFT : 0n;
  }

  /** Steps are uneven, so that a ratio of two intervals changes with the pinning too. */
  processor(): bigint {
    const read = Atomics.add(this.slots, Slot.reads, 1n);
    const ticks =
      this.pinning === 'faster'
        ? 523n + ((read * read * 397n + read * 131n) % 2039n)
        : 5n + (read % 7n);
    return (
      Atomics.add(this.slots, Slot.elapsed, ticks * TICK) +
      (this.pinning === 'shifted' ? SHIFT : this.offset)
    );
  }

  monotonic(): bigint {
    return UPTIME + this.processor();
  }

  realtime(): bigint {
    return EPOCH + this.processor();
  }

  wholeSeconds(): bigint {
    const read = Atomics.add(this.slots, Slot.secondsReads, 1n);
    if (this.pinning === 'seconds') return EPOCH + read * BigInt(SECONDS_STEP) * SECOND;
    const slept =
      read < SECONDS_READS.beforeSleepCounts ? 0n : Atomics.load(this.slots, Slot.slept);
    return EPOCH + this.offset + slept + (read / SECONDS_READS.inOneSecond) * SECOND;
  }

  noteSleep(nanoseconds: bigint): void {
    Atomics.add(this.slots, Slot.elapsed, nanoseconds);
    Atomics.add(this.slots, Slot.slept, nanoseconds);
  }

  /** Each byte is a hash of its position in one stream. */
  fillRandomly(into: Uint8Array): number {
    const start = Number(Atomics.add(this.slots, Slot.entropy, BigInt(into.length)));
    for (let index = 0; index < into.length; index++) {
      let mixed = Math.imul(start + index + 1 + Number(this.offset / SECOND), 0x9e3779b1);
      mixed = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
      into[index] = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35) >>> 24;
    }
    return into.length;
  }
}
