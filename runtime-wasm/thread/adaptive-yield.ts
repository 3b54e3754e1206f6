/**
 * Decides whether a waiting thread yields or parks. When the other threads also wait, a yield is
 * far cheaper than parking. When another thread is busy, a yield gives away a whole time slice,
 * whereas a parked thread gets a core as soon as it is woken. So a thread that loses much time in
 * slow yields stops yielding for a while, and for longer each time.
 */

// In milliseconds, by `Date.now`: no other clock is cheap before the engine has optimised the code.
const SLOW = 2;
const TOLERATED = 24;
const BACKOFF = { first: 16, max: 1024 };
/** After this long without a slow yield, the cores count as free again. */
const RESET_AFTER = 16;

/**
 * The returned function yields, and returns true if the caller should keep spinning, or false if
 * it should park.
 */
export function adaptiveYield(yieldProcessor: () => void, now = Date.now): () => boolean {
  let backoffEnd = 0;
  let backoff = BACKOFF.first;
  let lost = 0;
  return () => {
    const start = now();
    if (start < backoffEnd) return false;
    yieldProcessor();
    const end = now();
    if (end - start < SLOW) return true;
    if (start - backoffEnd > RESET_AFTER) [lost, backoff] = [0, BACKOFF.first];
    lost += end - start;
    backoffEnd = end;
    if (lost > TOLERATED) {
      backoffEnd += backoff;
      backoff = Math.min(2 * backoff, BACKOFF.max);
    }
    return false;
  };
}
