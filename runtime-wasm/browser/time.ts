import type { TimeSource } from '../platform.js';

/** Each worker's `performance.now` counts from its own start, so all are shifted to one origin. */
export function browserTime(origin: number): TimeSource {
  const shift = performance.timeOrigin - origin;
  const seconds = (): number => (shift + performance.now()) / 1000;
  // Browsers do not report processor time.
  return { monotonicSeconds: seconds, processorSeconds: seconds };
}

export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
