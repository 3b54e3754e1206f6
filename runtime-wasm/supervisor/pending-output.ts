/**
 * Recovers what is left in the buffer of the guest's `stdout` when a run ends; see
 * guest/libc/standard-output.c.
 */
import { NULL_GUARD_BYTES } from '../abi.js';
import type { GuestMemory } from '../wasi/guest-memory.js';

const MAX_BYTES = 1 << 20;

export class PendingOutput {
  private watched: { start: number; end: number; isWriting: number } | undefined;

  constructor(private readonly memory: GuestMemory) {}

  /** Takes the addresses of two pointers and of a flag. */
  watch(start: number, end: number, isWriting: number): void {
    this.watched = { start, end, isWriting };
  }

  /** Call once the ring is closed, after which no write returns. */
  collect(): Uint8Array | undefined {
    const { memory, watched } = this;
    try {
      if (!watched || memory.get32(watched.isWriting)) return undefined;
      const start = memory.get32(watched.start);
      const size = memory.get32(watched.end) - start;
      if (size <= 0 || size > MAX_BYTES) return undefined;
      return memory.bytes(start - NULL_GUARD_BYTES, size).slice();
    } catch {
      // The program has overwritten the stream.
      return undefined;
    }
  }
}
