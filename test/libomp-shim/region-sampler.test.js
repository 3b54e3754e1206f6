import { expect, test } from 'vitest';
import { RegionSampler } from '../../libomp-shim/region-sampler.ts';

/** The numbers of those of 4,096 runs that get the full team. */
function sampledRuns(workOf, asksAboutTeam = false) {
  const sampler = new RegionSampler();
  let total = 0;
  return Array.from({ length: 4096 }, (_, run) => run).filter((run) => {
    const isEstimated = sampler.begin(1, total);
    if (asksAboutTeam) sampler.requireFullTeam();
    sampler.end((total += workOf(run)));
    return !isEstimated;
  });
}

test('a short region is sampled seldom, and soon after its work changes', () => {
  const runs = sampledRuns((run) => (run < 3000 ? 1000 : 9000));
  expect(runs[127]).toBe(127);
  expect(runs.length).toBeLessThan(180);
  expect(runs.find((run) => run >= 3000)).toBeLessThan(3050);
});

test('runs that take turns are both sampled, within a bound', () => {
  const later = sampledRuns((run) => (run % 2 ? 1000 : 9000)).slice(128);
  expect(later.length).toBeLessThan(5 * 64);
  expect(later.filter((run) => run % 2).length / later.length).toBeCloseTo(0.5, 1);
});

test('a long region, and one that asks about its team, always have it', () => {
  expect(sampledRuns(() => 3e6)).toHaveLength(4096);
  expect(sampledRuns(() => 1000, true)).toHaveLength(4096);
});
