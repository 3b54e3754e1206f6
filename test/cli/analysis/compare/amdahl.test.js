import { expect, test } from 'vitest';
import { describeFit, fitAmdahl, runsToFit } from '../../../../cli/analysis/compare/amdahl.ts';

const points = (speedups) =>
  Object.entries(speedups).map(([threads, speedup]) => ({ threads: +threads, speedup }));

test('finds the serial fraction of times that follow the law', () => {
  const fit = fitAmdahl(points({ 1: 1, 2: 1 / 0.6, 4: 1 / 0.4, 8: 1 / 0.3 }));
  expect(fit).toEqual({
    serialFraction: expect.closeTo(0.2, 12),
    isClamped: false,
    threads: [2, 4, 8],
  });
  expect(describeFit(fit)).toMatch(/2, 4, 8 threads.* 20\.0%.* above 5\.0/);
});

test('no nearby fraction leaves smaller squares on noisy times', () => {
  const noisy = points({ 2: 1.9, 3: 2.3, 4: 3.3, 8: 4.4 });
  const squares = (f) =>
    noisy.reduce(
      (sum, { threads, speedup }) => sum + (1 / speedup - f - (1 - f) / threads) ** 2,
      0,
    );
  const { serialFraction } = fitAmdahl(noisy);
  for (const step of [-1e-4, 1e-4])
    expect(squares(serialFraction + step)).toBeGreaterThan(squares(serialFraction));
});

test.each([
  [{ 2: 2.5, 4: 5 }, 0, /faster than the ideal/],
  [{ 2: 0.5, 4: 0.4 }, 1, /slower than the sequential/],
])('says when the law cannot describe %j', (speedups, serialFraction, words) => {
  const fit = fitAmdahl(points(speedups));
  expect(fit).toMatchObject({ serialFraction, isClamped: true });
  expect(describeFit(fit)).toMatch(words);
});

test('says when there are too few points', () => {
  expect(describeFit(fitAmdahl(points({ 1: 1, 2: NaN })))).toMatch(/too few points to fit/);
  expect(describeFit(fitAmdahl(points({ 1: 1, 2: 1.6 })))).toMatch(
    /too few points to test.* 25\.0%/,
  );
});

test('leaves out wrong runs, teams of another size, and more threads than cores', () => {
  const run = (threads, more) => ({ threads, largestTeam: threads, verdict: 'match', ...more });
  const runs = [run(2), run(3, { verdict: 'mismatch' }), run(4, { largestTeam: 2 }), run(8)];
  expect(runsToFit({ runs, cores: 4 })).toEqual([run(2)]);
});
