/** The clock is simulated, as no test may depend on the machine's load. */
import { expect, test } from 'vitest';
import { adaptiveYield } from '../../runtime-wasm/thread/adaptive-yield.ts';

/** Waits once a millisecond. `costAt` gives what a yield takes at that time. */
function simulate(milliseconds, costAt) {
  const seen = { time: 0, lost: 0, lastRefusal: -1, refusals: 0 };
  const tryYield = adaptiveYield(
    () => {
      const cost = costAt(seen.time);
      seen.time += cost;
      seen.lost += cost;
    },
    () => seen.time,
  );
  for (; seen.time < milliseconds; seen.time++) {
    if (tryYield()) continue;
    seen.lastRefusal = seen.time;
    seen.refusals++;
  }
  return seen;
}

test('beside busy threads, little time goes to yields', () => {
  expect(simulate(10_000, () => 4).lost).toBeLessThan(200);
});

test('a slow yield now and then parks the thread just that once', () => {
  expect(simulate(10_000, (time) => (time % 100 === 0 ? 4 : 0)).refusals).toBe(100);
});

test('yields resume once the cores are free again', () => {
  const { lastRefusal } = simulate(10_000, (time) => (time < 5000 ? 4 : 0));
  expect(lastRefusal).toBeGreaterThan(4000);
  expect(lastRefusal).toBeLessThan(6100);
});
