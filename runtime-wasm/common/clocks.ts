/**
 * The program's clocks, which are paused or slowed while the runtime starts threads for it. They
 * are guarded by a seqlock: a writer keeps the version odd while it works, and a reader tries again
 * if the version changed.
 */
import type { TimeSource } from '../platform.js';

const Word = { version: 0, stoppers: 1 } as const;

/**
 * For each clock: the time that it had lost at its last change, the source's reading then, and the
 * share of the time since then that it loses, unless it is stopped.
 */
const MONOTONIC = { lost: 1, changedAt: 2, loss: 3 } as const;
const PROCESSOR = { lost: 4, changedAt: 5, loss: 6 } as const;
/** Added to the monotonic clock, it gives the time of day. */
const EPOCH = 7;
/** The monotonic clock when the guest was entered, and when it called `exit`. Zero until then. */
const GUEST = { entered: 8, exited: 9 } as const;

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
    this.change(() => Atomics.add(this.words, Word.stoppers, 1));
    work();
    this.change(() => Atomics.sub(this.words, Word.stoppers, 1));
  }

  /** How fast each clock runs from now on, from 0 to 1. */
  setPace(monotonic: number, processor: number): void {
    this.change(() => {
      this.seconds[MONOTONIC.loss] = 1 - monotonic;
      this.seconds[PROCESSOR.loss] = 1 - processor;
    });
  }

  private read(clock: Clock): number {
    const { words } = this;
    for (;;) {
      const version = Atomics.load(words, Word.version);
      const time = this.shownAt(clock, this.readSource(clock));
      if (version % 2 === 0 && version === Atomics.load(words, Word.version)) return time;
    }
  }

  private readSource(clock: Clock): number {
    return clock === MONOTONIC ? this.source.monotonicSeconds() : this.source.processorSeconds();
  }

  private shownAt(clock: Clock, reading: number): number {
    const { words, seconds } = this;
    const loss = words[Word.stoppers] ? 1 : (seconds[clock.loss] as number);
    const lost = seconds[clock.lost] as number;
    if (loss === 0) return reading - lost;
    const changedAt = seconds[clock.changedAt] as number;
    return changedAt - lost + (reading - changedAt) * (1 - loss);
  }

  private change(apply: () => void): void {
    const { words, seconds } = this;
    while (Atomics.or(words, Word.version, 1) % 2 !== 0);
    for (const clock of [MONOTONIC, PROCESSOR]) {
      const reading = this.readSource(clock);
      seconds[clock.lost] = reading - this.shownAt(clock, reading);
      seconds[clock.changedAt] = reading;
    }
    apply();
    Atomics.add(words, Word.version, 1);
  }
}
