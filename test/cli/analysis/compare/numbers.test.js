import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doubtAbout, nearMiss } from '../../../../cli/analysis/compare/doubts.ts';
import { readLine, withFacts } from '../../../../cli/analysis/compare/lines.ts';
import { agreementOf } from '../../../../cli/analysis/compare/numbers.ts';
import { byWholeLines } from '../../../../cli/analysis/compare/segments.ts';

const number = (text, facts) => ({ ...readLine(text).numbers[0], ...facts });
const agree = (expected, actual, facts, tolerance = 1e-9) =>
  agreementOf(number(expected, facts), number(actual), { tolerance, roundedFromDigits: 6 });

test.each([
  ['3.14159', '3.14160', 'last digit'],
  ['3.14159', '3.14161', undefined],
  ['3.14', '3.15', undefined],
  ['1e+06', '2e+06', undefined],
  ['1.23457e+06', '1.23456e+06', 'last digit'],
  ['5', '5.000000001', 'rounding'],
  ['5', '5.1', undefined],
  ['32', '32.00', 'same'],
  ['4500001500000', '4500001500001.000', undefined],
  ['2.5', '2.54', undefined],
  ['2.50', '2.504', 'rounding'],
  ['3.14159265', '3.1415926536', 'rounding'],
  ['3.14159265', '3.14159', undefined],
  ['3.3e-11', '6.6e-11', undefined],
  ['1.2e-14', '-3e-15', undefined],
  ['9007199254740993', '9007199254740992', undefined],
  ['0x1f', '0x1F', 'same'],
  ['nan', '-nan', 'same'],
  ['inf', '-inf', undefined],
])('with no evidence, %s and %s: %s', (expected, actual, agreement) => {
  expect(agree(expected, actual)).toBe(agreement);
});

test.each([
  ['3.14', '3.15', { exact: 3.1449999999999 }, 'rounding'],
  ['3.14159', '3.14160', { exact: 3.1415926 }, undefined],
  ['1.2e-14', '-3e-15', { exact: 1.2e-14, noise: 1e-13 }, 'noise'],
  ['3.3e-11', '6.6e-11', { exact: 3.3e-11, noise: 1e-24 }, undefined],
  ['123457', '123456', { exact: 123456.6, noise: 0.5 }, 'noise'],
])('%s and %s, given %j: %s', (expected, actual, facts, agreement) => {
  expect(agree(expected, actual, facts)).toBe(agreement);
});

test('printing fewer digits never makes a wrong value right', () => {
  const real = fc.double({ min: 0.001, max: 1000, noNaN: true });
  const error = fc.double({ min: 1e-5, max: 0.1, noNaN: true });
  const property = fc.property(real, error, fc.integer({ min: 0, max: 9 }), (x, by, digits) => {
    const [expected, printed] = [x.toFixed(10), (x * (1 + by)).toFixed(digits)];
    // Only the printed value itself can be right, as 1.0 is for a true value of 1.
    const isClose = Math.abs(Number(printed) - x) <= 1e-9 * x + 1e-10;
    return isClose || agree(expected, printed, { exact: x }) === undefined;
  });
  fc.assert(property, { seed: 16, numRuns: 2000 });
});

test('a value near the tolerance is a doubt, on either side of it', () => {
  const near = (actual) => doubtAbout('rounding', number('100.0'), number(actual), 1e-2);
  expect([near('100.1'), near('100.9')]).toEqual([undefined, expect.stringContaining('near')]);
  const miss = (actual) => nearMiss(number('100.00'), number(actual), { tolerance: 1e-2 });
  expect([miss('101.20'), miss('150.00')]).toEqual([expect.stringContaining('near'), undefined]);
  expect(nearMiss(number('3.14159265'), number('3.14'), { tolerance: 0 })).toMatch(/too few/);
});

test('no output can forge a fact', () => {
  const [marked] = withFacts(['t 5'], () => ({ tag: 'timer' }));
  expect(readLine(marked).numbers).toEqual([{ text: '5', value: 5, tag: 'timer' }]);
  const printed = Buffer.from(marked).toString('latin1');
  expect(readLine(printed).numbers).toEqual([{ text: '5', value: 5 }]);
});

test('words in a code page keep their letters', () => {
  expect(readLine('\xe4\xe0').template).not.toBe(readLine('\xed\xe5').template);
});

test('a line of many writes is joined in linear time', () => {
  const writes = Array(200_000).fill({ text: '1234 ', origin: { threadId: 0 } });
  expect(byWholeLines(writes).map(({ text }) => text.length)).toEqual([1_000_000]);
});
