/**
 * Blocks a thread. Long waits are reported to the supervisor, which detects deadlocks. In a serial
 * run, a wait switches to another thread.
 */
import { SerialScheduler, type Wait } from '../common/serial-scheduler.js';
import { Awaited, type BlockedWait, Mailbox, type WorkerSetup } from '../protocol.js';
import type { GuestMemory } from '../wasi/guest-memory.js';
import { pause } from './time-calls.js';

/** Shorter waits are not reported, so they cost nothing. guest/linux/futex.c has the same. */
const SHORT_WAIT_MILLISECONDS = 100;

export interface WaiterHooks {
  id: () => number;
  /** The program's monotonic clock. */
  seconds: () => number;
  report: (
    blockedWait: Pick<BlockedWait, 'address' | 'value' | 'holder' | 'serial' | 'message'>,
  ) => void;
  beforeSwitch: () => void;
}

export class Waiter {
  readonly scheduler: SerialScheduler | undefined;
  private readonly readWord = (address: number): number => this.memory.get32(address) | 0;

  constructor(
    private readonly setup: WorkerSetup,
    private readonly memory: GuestMemory,
    private readonly hooks: WaiterHooks,
  ) {
    this.scheduler = setup.scheduler && new SerialScheduler(setup.scheduler);
  }

  /** For the shim. It may return early. */
  park(words: Int32Array, word: number, value: number, holder: number | undefined): void {
    this.publish(word, value);
    if (this.scheduler || Atomics.wait(words, word, value, SHORT_WAIT_MILLISECONDS) === 'timed-out')
      this.waitLong(4 * word, value, Infinity, holder);
    this.publish(Awaited.nothing);
  }

  /** Returns false if the time ran out, with the word unchanged. */
  waitLong(address: number, value: number, milliseconds: number, holder?: number): boolean {
    if (this.readWord(address) !== value) return true;
    if (!this.switchThread({ address, value, milliseconds })) {
      const words = new Int32Array(this.memory.bytes(address, 4).buffer);
      if (milliseconds < Infinity) return this.waitTimed(words, address / 4, value, milliseconds);
      this.publish(address / 4, value);
      this.block({ address, value, holder }, () => Atomics.wait(words, address / 4, value));
      this.publish(Awaited.nothing);
    }
    return this.readWord(address) !== value;
  }

  /** Reports the wait to the supervisor, and runs `wait`. */
  block(
    blockedWait: Pick<BlockedWait, 'address' | 'value' | 'holder' | 'message'>,
    wait: () => void,
  ): void {
    const { mailbox } = this.setup;
    this.hooks.report({ ...blockedWait, serial: Atomics.add(mailbox, Mailbox.waits, 1) + 1 });
    wait();
    Atomics.add(mailbox, Mailbox.waits, 1);
  }

  /** Returns true if the sleep was in the serial scheduler's virtual time. */
  sleep(milliseconds: number): boolean {
    if (this.switchThread({ milliseconds })) return true;
    this.publish(Awaited.time);
    pause(milliseconds);
    this.publish(Awaited.nothing);
    return false;
  }

  /**
   * Lets the serial scheduler run other threads. Returns false if the run is not serial, or if no
   * thread can ever run again.
   */
  switchThread(wait: Wait): boolean {
    if (!this.scheduler) return false;
    this.hooks.beforeSwitch();
    this.scheduler.suspend(wait, this.readWord);
    return this.scheduler.awaitScheduled(this.hooks.id());
  }

  /** Only `QueueWatch` reads this. A stale value costs it some time, and no more. */
  publish(word: number, value = 0): void {
    const { mailbox } = this.setup;
    mailbox[Mailbox.awaitedValue] = value;
    mailbox[Mailbox.awaitedWord] = word;
  }

  leave(): void {
    if (!this.scheduler) return;
    this.hooks.beforeSwitch();
    this.scheduler.leave(this.readWord);
  }

  /** The program's clock may be stopped meanwhile, so one wait may not be enough. */
  private waitTimed(words: Int32Array, word: number, value: number, milliseconds: number): boolean {
    const now = (): number => 1000 * this.hooks.seconds();
    let isWoken = false;
    this.publish(Awaited.time);
    for (
      let end = now() + milliseconds, left = milliseconds;
      left > 0 && !isWoken;
      left = end - now()
    )
      isWoken = Atomics.wait(words, word, value, left) !== 'timed-out';
    this.publish(Awaited.nothing);
    return isWoken;
  }
}
