/** Detects a deadlock from the threads' reports of long waits. */
import { type BlockedWait, Mailbox } from '../protocol.js';
import type { GuestMemory } from '../wasi/guest-memory.js';

export class DeadlockDetector {
  private readonly latest = new Map<Int32Array, BlockedWait>();

  constructor(
    private readonly memory: GuestMemory,
    private readonly readNotifyCount?: () => number,
  ) {}

  note(mailbox: Int32Array, blockedWait: BlockedWait): void {
    this.latest.set(mailbox, blockedWait);
  }

  /**
   * A thread marks its wait as ended before it touches memory again. So if every wait is still in
   * progress after all the words were read, no word changed meanwhile.
   */
  findDeadlock(threads: number): BlockedWait[] | undefined {
    if (this.latest.size < threads) return undefined;
    const stuck = [...this.latest]
      .filter(
        ([, { address, value, message }]) =>
          (message === undefined
            ? this.memory.get32(address) | 0
            : (this.readNotifyCount?.() ?? value)) === value,
      )
      .filter(([mailbox, { serial }]) => Atomics.load(mailbox, Mailbox.waits) === serial);
    return stuck.length > 0 && stuck.length === threads
      ? stuck.map(([, blockedWait]) => blockedWait)
      : undefined;
  }
}
