/**
 * The program's clocks, which are paused while the runtime starts threads for it. They are guarded
 * by a seqlock: a writer keeps the version odd while it works, and a reader tries again if the
 * version changed.
 */
import type { TimeSource } from '../platform.js';

const Word = { version: 0, stoppers: 1 } as const;

/**
 * For each clock: the total time for which it was paused, and its reading when it was last paused.
 */
const MONOTONIC = { lost: 1, stoppedAt: 2 } as const;
const PROCESSOR = { lost: 3, stoppedAt: 4 } as const;
/** Added to the monotonic clock, it gives the time of day. */
const EPOCH = 5;
/** The monotonic clock when the guest was entered, and when it called `exit`. Zero until then. */
const GUEST = { entered: 6, exited: 7 } as const;

type Clock = typeof MONOTONIC | typeof PROCESSOR;

export class Clocks {
  private readonly words: Int32Array;
  private readonly seconds: Float64Array;

  constructor(
    private readonly source: TimeSource,
    readonly buffer = new SharedArrayBuffer((GUEST.exited + 1) * Float64Array.BYTES_PER_ELEMENT),
  ) {
    this.words = new Int32Array(buffer);
    this.seconds = new Float64Array(buffer);
  }

  /** Called once, just before the program begins. */
  start(): void {
    this.seconds[PROCESSOR.lost] = this.source.processorSeconds();
    this.seconds[EPOCH] = Date.now() / 1000 - this.source.monotonicSeconds();
  }

  monotonic(): number {
    return this.read(MONOTONIC);
  }

  processor(): number {
    return this.read(PROCESSOR);
  }

  epoch(): number {
    return this.seconds[EPOCH] as number;
  }

  mark(moment: keyof typeof GUEST): void {
    this.seconds[GUEST[moment]] = this.monotonic();
  }

  timeOf(moment: keyof typeof GUEST): number | undefined {
    return this.seconds[GUEST[moment]] || undefined;
  }

  whileStopped(work: () => void): void {
    this.changeStoppers(1);
    work();
    this.changeStoppers(-1);
  }

  private read(clock: Clock): number {
    const { words, seconds } = this;
    for (;;) {
      const version = Atomics.load(words, Word.version);
      const time = words[Word.stoppers]
        ? (seconds[clock.stoppedAt] as number)
        : this.running(clock);
      if (version % 2 === 0 && version === Atomics.load(words, Word.version)) return time;
    }
  }

  private running(clock: Clock): number {
    const raw =
      clock === MONOTONIC ? this.source.monotonicSeconds() : this.source.processorSeconds();
    return raw - (this.seconds[clock.lost] as number);
  }

  private changeStoppers(step: number): void {
    const { words, seconds } = this;
    while (Atomics.or(words, Word.version, 1) % 2 !== 0);
    const before = Atomics.add(words, Word.stoppers, step);
    for (const clock of [MONOTONIC, PROCESSOR]) {
      const shown = this.running(clock);
      if (before === 0) seconds[clock.stoppedAt] = shown;
      const unseen = before + step === 0 ? shown - (seconds[clock.stoppedAt] as number) : 0;
      seconds[clock.lost] = (seconds[clock.lost] as number) + unseen;
    }
    Atomics.add(words, Word.version, 1);
  }
}
