/** Reads and writes strings in the guest's memory. */
import { bytesAt } from './words.js';

export function readText(address: number, size: number): string {
  // A decoder refuses shared memory, so the bytes are copied first.
  return new TextDecoder().decode(bytesAt(address, size).slice());
}

/** Stores what fits, with a closing zero, as `snprintf` does. Returns the whole text's size. */
export function writeText(text: string, address: number, capacity: number): number {
  const bytes = new TextEncoder().encode(text);
  const size = Math.min(bytes.length + 1, capacity);
  if (size > 0)
    bytesAt(address, size)
      .fill(0)
      .set(bytes.subarray(0, size - 1));
  return bytes.length;
}
