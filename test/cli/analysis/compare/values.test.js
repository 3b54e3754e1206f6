import { expect, test } from 'vitest';
import { Matcher } from '../../../../cli/analysis/compare/matcher.ts';
import { matchValues } from '../../../../cli/analysis/compare/values/match-values.ts';
import { resultWords } from '../../../../cli/analysis/compare/values/words.ts';

const bytes = (text) => Buffer.from(text).toString('latin1');

/** `strings` and `numbers` are the submission's literals, and `others` what other tests expect. */
function judge(expected, actual, { input = [], strings = '', numbers = [], ...more } = {}) {
  const [words] = resultWords([expected, ...(more.others ?? [])].map(bytes));
  const values = { inputs: [input], expected: more.reference, actual: { strings, numbers }, words };
  const matcher = new Matcher(
    { tolerance: 1e-9, ignore: [], values },
    { source: 'reference', teamSizes: new Set([1]) },
  );
  if (matchValues({ writes: [bytes(expected)] }, bytes(actual), values, matcher)) return 'fails';
  return matcher.doubts.length > 0 ? 'doubt' : 'passes';
}

const ROWS = 'row 0: 6\nrow 1: 15\ntotal 21\n';
const ARRAY = { input: [5, 3, 9, 4, 1, 7] };

test.each([
  ['other words and more digits', 'pi = 3.1416\n', 'Число π равно 3.14159265'],
  ['a prompt with numbers', '32\n', 'Enter N (1-1000): 32', { strings: '"Enter N (1-1000): "' }],
  ['an echo of the input', 'pi 3.5\n', 'With 800 steps, pi is 3.5', { input: [800] }],
  ['a constant in a label', 'sum 5050\n', 'Sum of 100 items: 5050', { numbers: [100] }],
  ['a result that is also a constant', 'sum 100\n', 'The sum is 100', { numbers: [100] }],
  ['a result that is also the input', 'f = 1\n', 'n = 1\nn! = 1', { input: [1] }],
  ['rows counted from 1', ROWS, 'Line 1 has 6\nLine 2 has 15\nAll: 21'],
  ['rows without numbers', ROWS, '6 15\n21'],
  ['indices of a matrix', '19 22\n43 50\n', 'c[0][0]=19 c[0][1]=22\nc[1][0]=43 c[1][1]=50'],
  ['the echoed array, and then its maximum', 'max 9\n', 'n 5: 3 9 4 1 7\nlargest 9', ARRAY],
  ["no echo of the reference's", 'n = 5\nmax 9\n', 'largest 9', ARRAY],
  ['the same result twice', 'sum 45\n', 'sequential 45\nparallel 45'],
  ['a sorted list that counts from 1', '1 2 3\n', 'sorted: 1, 2, 3', { input: [1, 2, 3] }],
  ['a word after a prompt', 'YES\n', 'Enter a number: yes', { others: ['NO\n'] }],
])('%s pass', (_what, expected, actual, options) => {
  expect(judge(expected, actual, options)).toBe('passes');
});

test.each([
  ['a wrong value', 'sum 45\n', 'The sum is 44'],
  ['too few digits', 'pi = 3.14159265\n', 'pi 3.14'],
  ['no value', 'sum 45\n', 'done'],
  ['values in another order', 'min 2 max 9\n', 'max 9 min 2'],
  ['computed candidates', 'sum 45\n', '43 44 45'],
  ['a wrong result beside the right one', 'sum 45\n', 'parallel 0, expected 45', { numbers: [0] }],
  ['candidates in a string', 'sum 45\n', 'is 43 or 44 or 45', { strings: '"is 43 or 44 or 45"' }],
  ['constants as candidates', 'sum 45\n', 'maybe 45, maybe 46', { numbers: [45, 46] }],
  ['candidates as indices', 'count 2\n', 'try 0: x 0\ntry 1: x 0\ntry 2: x 0'],
  ['only an echo that holds the result', 'max 9\n', '5 3 9 4 1 7', ARRAY],
  ['an echo, and then a wrong item', 'max 9\n', '5: 3 9 4 1 7\nlargest 4', ARRAY],
  ['an echo that ends in the result', 'last 7\n', '5 3 9 4 1 7', ARRAY],
  ['a row too many', ROWS, 'row 0: 6\nrow 1: 15\nrow 2: 15\ntotal 21'],
  ['a row too few', ROWS, 'row 0: 6\ntotal 21'],
  ['the wrong word', '17 is prime\n', '17 is not prime', { others: ['18 is not prime\n'] }],
  ['both words', 'YES\n', 'NO\nYES', { others: ['NO\n'] }],
  ['a negated word', 'prime\n', 'not prime'],
  [
    "a wrong constant in place of the reference's",
    'min 2 max 9\n',
    'min 10 max 9',
    { numbers: [10], reference: { strings: '', numbers: [2] } },
  ],
])('%s fail', (_what, expected, actual, options) => {
  expect(judge(expected, actual, options)).toBe('fails');
});

test("leaving out what may be a constant in the reference's label is a doubt", () => {
  const reference = { strings: '', numbers: [100] };
  expect(judge('sum of 100: 5050\n', '5050', { reference })).toBe('doubt');
});
