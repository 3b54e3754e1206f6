import { expect, test } from 'vitest';
import { formatCompareReport } from '../../../../cli/analysis/compare/format.ts';
import { summarise } from '../../../../cli/analysis/compare/report.ts';
import { warmSeconds } from '../../../../cli/analysis/compare/warm-up.ts';

const row = (threads, samples, more) => ({
  threads,
  samples,
  largestTeam: threads,
  leftOut: [],
  ...more,
});
const reportOf = (...rows) => summarise(row(1, [1]), rows, { tolerance: 0 }, 8);

test('the table is made from the samples, with its warnings', () => {
  const report = summarise(
    row(1, [1.9, 2, 2.1]),
    [row(1, [2, 2, 2]), row(4, [0.8, 0.76, 0.84])],
    { tolerance: 0 },
    2,
  );
  expect(formatCompareReport(report))
    .toBe(`threads      result   time              speed-up      efficiency   serial fraction
sequential            2.000 ± 0.100 s
1            match    2.000 ± 0.000 s   1.00 ± 0.05   100%
4            match    800.0 ± 40.0 ms   2.50 ± 0.18   63%          20%

Match: the results are the same as those of the sequential run.

Warning: 4 threads are more than the 2 cores available here, so their speed-up is not meaningful; use --threads with fewer.
`);
  expect(summarise(row(1, [0.001]), [row(2, [0.001])], {}, 2).warnings).toEqual([
    expect.stringContaining('too short to time'),
  ]);
});

test.each([
  ['slower than the sequential build', [3], 1, 'n/a'],
  ['faster than the ideal', [0.3], 0, 'n/a'],
  ['at the ideal, within its error', [0.47, 0.51], 0, '0%'],
  ['as fast as the sequential build, within its error', [0.95, 1.1], 1, '100%'],
])('a run %s has no serial fraction outside 0 to 1', (_what, samples, fraction, shown) => {
  const report = reportOf(row(2, samples));
  expect(report.runs[0].serialFraction).toBe(fraction);
  const text = formatCompareReport(report);
  expect(text.split('\n')[2].split(' ').at(-1)).toBe(shown);
  expect(text.includes('no serial part explains')).toBe(shown === 'n/a');
});

test('a failure that several thread counts share is told once', () => {
  const crash = (who, line, callers = '') => ({
    failure: `${who} crashed: integer division by zero\n    in f (a.c:${line})${callers}`,
  });
  const differs = (actual) => ({ difference: { where: 'at line 1', expected: ['1'], actual } });
  const text = formatCompareReport(
    reportOf(
      row(1, [1], crash('the main thread', 5, '\n    in main (a.c:9)')),
      row(2, [1], crash('thread 1', 5)),
      row(3, [1], crash('thread 1', 6)),
      row(4, [1], crash('thread 3', 5)),
      row(5, [1], differs(['5'])),
      row(6, [1], differs(['6'])),
    ),
  );
  expect(text.match(/^(Error|Mismatch) with .*?threads/gm)).toEqual([
    'Mismatch with 5 and 6 threads',
    'Error with 1, 2 and 4 threads',
    'Error with 3 threads',
  ]);
});

test('each doubt is told once, and a partial sequential run gives no speed-up', () => {
  const partialSequential = 'There is no speed-up, as the sequential build does a part.';
  const report = reportOf(
    row(1, [4], { doubts: ['A.'] }),
    row(2, [2], { doubts: ['A.', 'B.'], partialSequential }),
  );
  const none = { speedup: null, speedupStddev: null, efficiency: null, serialFraction: null };
  expect(report).toMatchObject({ doubts: ['A.', 'B.'], partialSequential, runs: [none, none] });
  expect(formatCompareReport(report).split('\n').slice(3).join('\n'))
    .toBe(`2            match    2.000 ± 0.000 s

${partialSequential}

Match: the results are the same as those of the threads run one after another, but there is a doubt.

Doubt: A.
Doubt: B.
`);
});

test('a short first run is timed again, unless the second fails', async () => {
  const run = (seconds, kind = 'exit') => ({ seconds, outcome: { kind } });
  expect(await warmSeconds(run(0.02), () => run(0.001))).toBe(0.001);
  expect(await warmSeconds(run(0.02), () => run(0.001, 'crash'))).toBe(0.02);
  expect(await warmSeconds(run(3), () => run(2))).toBe(3);
});
