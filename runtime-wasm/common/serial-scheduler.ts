/**
 * Runs a program's threads one at a time, in an order that depends only on the program.
 *
 * Only the running thread touches the table. A blocked thread needs no wake-up call: the scheduler
 * picks it once its word has changed. Time is virtual, so sleeping takes no real time.
 */
import { MAX_THREADS } from '../../libomp-shim/settings/settings.js';
import { MAIN_THREAD_ID } from '../protocol.js';

/** In place of a thread's id: no thread can ever go on. */
const NOBODY = -1;
const NO_WORD = -1;
/**
 * Each switch advances the virtual time by this much, so that a sleeping thread wakes even while
 * others spin.
 */
const MILLISECONDS_PER_SWITCH = 1;

const Header = { now: 0, count: 1, position: 2, isBackwards: 3, size: 4 } as const;
const Row = { id: 0, address: 1, value: 2, until: 3, size: 4 } as const;
const TABLE_BYTES = 8 * (Header.size + Row.size * MAX_THREADS);
const NOTIFY_WORDS = MAX_THREADS;

export interface Wait {
  address?: number;
  value?: number;
  milliseconds: number;
}

export class SerialScheduler {
  private readonly table: Float64Array;
  /**
   * Each thread sleeps on one of these words. The word after them holds the id of the running
   * thread.
   */
  private readonly notifyWords: Int32Array;

  constructor(readonly buffer: SharedArrayBuffer) {
    this.table = new Float64Array(buffer, 0, TABLE_BYTES / 8);
    this.notifyWords = new Int32Array(buffer, TABLE_BYTES);
  }

  static withMainThread(isBackwards = false): SharedArrayBuffer {
    const scheduler = new SerialScheduler(
      new SharedArrayBuffer(TABLE_BYTES + 4 * (NOTIFY_WORDS + 1)),
    );
    scheduler.table[Header.isBackwards] = Number(isBackwards);
    scheduler.add(MAIN_THREAD_ID);
    return scheduler.buffer;
  }

  add(id: number): void {
    this.table.set([id, NO_WORD, 0, 0], this.rowAt(this.read(Header.count)));
    this.table[Header.count] = this.read(Header.count) + 1;
  }

  /** Blocks until the thread is scheduled. Returns false if no thread can ever run again. */
  awaitScheduled(id: number): boolean {
    for (;;) {
      const seen = Atomics.load(this.notifyWords, id % NOTIFY_WORDS);
      const running = Atomics.load(this.notifyWords, NOTIFY_WORDS);
      if (running === id || running === NOBODY) return running === id;
      Atomics.wait(this.notifyWords, id % NOTIFY_WORDS, seen);
    }
  }

  /** Lets the others run. `awaitScheduled` then returns once the word has changed or the time is up. */
  suspend(
    { address = NO_WORD, value = 0, milliseconds }: Wait,
    readWord: (address: number) => number,
  ): void {
    const position = this.read(Header.position);
    const until = this.read(Header.now) + milliseconds;
    this.table.set([address, value, until], this.rowAt(position) + Row.address);
    this.chooseFrom(position + (this.read(Header.isBackwards) ? 0 : 1), readWord);
  }

  leave(readWord: (address: number) => number): void {
    const [position, count] = [this.read(Header.position), this.read(Header.count)];
    this.table.copyWithin(this.rowAt(position), this.rowAt(position + 1), this.rowAt(count));
    this.table[Header.count] = count - 1;
    this.chooseFrom(position, readWord);
  }

  private chooseFrom(first: number, readWord: (address: number) => number): void {
    const count = this.read(Header.count);
    const now = this.read(Header.now) + MILLISECONDS_PER_SWITCH;
    let earliest = { position: 0, until: Infinity };
    for (let step = 0; step < count && earliest.until > now; step++) {
      const position = (first + (this.read(Header.isBackwards) ? count - 1 - step : step)) % count;
      const row = this.rowAt(position);
      const address = this.read(row + Row.address);
      const hasChanged = address !== NO_WORD && readWord(address) !== this.read(row + Row.value);
      const until = hasChanged ? now : this.read(row + Row.until);
      if (until < earliest.until) earliest = { position, until };
    }
    if (earliest.until === Infinity) {
      Atomics.store(this.notifyWords, NOTIFY_WORDS, NOBODY);
      for (let word = 0; word < NOTIFY_WORDS; word++) this.notify(word);
      return;
    }
    this.table[Header.now] = Math.max(now, earliest.until);
    this.table[Header.position] = earliest.position;
    const id = this.read(this.rowAt(earliest.position) + Row.id);
    Atomics.store(this.notifyWords, NOTIFY_WORDS, id);
    this.notify(id % NOTIFY_WORDS);
  }

  private notify(word: number): void {
    Atomics.add(this.notifyWords, word, 1);
    Atomics.notify(this.notifyWords, word);
  }

  private rowAt(position: number): number {
    return Header.size + position * Row.size;
  }

  private read(index: number): number {
    return this.table[index] as number;
  }
}
