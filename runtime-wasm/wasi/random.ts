import type { PinnedEnvironment } from '../common/pinning.js';

const MAX_BYTES_PER_CALL = 65536;

/** `getRandomValues` refuses shared memory, and large arrays. */
export function fillRandomly(into: Uint8Array, pinned: PinnedEnvironment | undefined): number {
  if (pinned) return pinned.fillRandomly(into);
  for (let start = 0; start < into.length; start += MAX_BYTES_PER_CALL) {
    const size = Math.min(MAX_BYTES_PER_CALL, into.length - start);
    into.set(crypto.getRandomValues(new Uint8Array(size)), start);
  }
  return into.length;
}
