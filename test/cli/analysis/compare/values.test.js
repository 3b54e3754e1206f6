import { expect, test } from 'vitest';
import { withFacts } from '../../../../cli/analysis/compare/lines.ts';
import { Matcher } from '../../../../cli/analysis/compare/matcher.ts';
import { matchValues } from '../../../../cli/analysis/compare/values/match-values.ts';
import { resultWords } from '../../../../cli/analysis/compare/values/words.ts';

const bytes = (text) => Buffer.from(text).toString('latin1');

/** `strings` and `numbers` are the submission's literals, and `others` what other tests expect. */
function judge(expected, actual, { input = [], strings = '', numbers = [], ...more } = {}) {
  const [words] = resultWords([expected, ...(more.others ?? [])].map(bytes));
  const values = { inputs: [input], expected: more.reference, actual: { strings, numbers }, words };
  const matcher = new Matcher(
    { tolerance: 1e-9, ignore: [], values, nearMisses: more.isForReview && {} },
    { source: 'reference', teamSizes: new Set([1]) },
  );
  const baseline = { writes: more.writes ?? [bytes(expected)], files: [] };
  const output = { text: bytes(actual), isInRegion: () => more.isInRegion };
  if (matchValues(baseline, output, values, matcher)) return 'fails';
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
  ['an echo without its size', 'max 9\n', 'array: 3 9 4 1 7\nlargest 9', ARRAY],
  ["one value for the reference's echo and result", 'n = 5\nfib 5\n', '5', { input: [5] }],
  ['each result beside its twin', 'min 2 max 9\n', 'min: 2 and 2\nmax: 9 and 9'],
  ['all twice, with a constant', '2 9\n', 'min 2 max 9\nmin 2 max 9', { numbers: [2] }],
  [
    "none of the reference's echo, before a result like the size",
    '3 9 4 1 7\nodd 5\n',
    'count 5',
    { input: [5, 3, 9, 4, 1, 7] },
  ],
  [
    'an echo with one result, and another like the size',
    '9\nodd 5\n',
    '3 9 4 1 7\nmax 9, odd 5',
    ARRAY,
  ],
  ['colours', 'sum 45\n', '\x1b[1;32mSum: 45\x1b[0m'],
  ['the place of a result', 'a[3] = 9\n', 'item 3 is the largest, 9'],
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
  ['a wrong place of a result', 'max a[3] = 9\n', 'largest: x[4] = 9'],
  ['the first place for any result', 'max a[3] = 9\n', 'max a[0] = 9'],
  ['a second run that repeats one result', 'min 2 max 9\n', 'min 2 max 9\nparallel: 9 to 9'],
  ['all rows from every thread', ROWS, ROWS + ROWS, { isInRegion: true }],
  ['a list without the items that equal the size', '3 2 3 1\n', '2 1', { input: [3, 8] }],
  ['such a column in another order', '3\n2\n3\n1\n', '2\n3\n3\n1', { input: [3, 8] }],
  ['the last item of a list that was sorted', '2\n4\n7\n', '7', { input: [3, 2, 4, 7] }],
  [
    'a constant for a result like the input',
    'odd 3 even 0',
    'odd 2 even 0',
    { input: [3], numbers: [2] },
  ],
  ['a value where none is expected', 'no root\n', 'no root\nx = 1.5'],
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

test.each([
  ['a wrong item after a size that is right', 'max 5\n', 'n = 5\nmax 3', { input: [5, 3, 1, 5] }],
  ['a result that only a prompt has', '3\n', 'Enter 3 items', { strings: '"Enter 3 items"' }],
  [
    'a constant for what may be a result',
    'odd 3 even 0',
    '2 odd, 0 even',
    { input: [3], numbers: [2] },
  ],
  [
    'no output, if no result is expected',
    '',
    '',
    { writes: withFacts(['I am 0'], () => ({ tag: 'thread number' })) },
  ],
])('%s is a doubt', (_what, expected, actual, options) => {
  expect(judge(expected, actual, options)).toBe('doubt');
});

test.each([
  ['a stated label is missing', 'doubt', 'L2 norm: 7.5\n', 'norm 7.5'],
  ['a last echo is missing', 'doubt', 'pi 3.5 in 800 steps\n', '3.5', { input: [800] }],
  ['the word is unknown', 'doubt', 'YES\n', 'Так', { others: ['NO\n'] }],
  ['the word is wrong', 'fails', 'YES\n', 'No', { others: ['NO\n'] }],
  ['a value is wrong', 'fails', 'min 2 max 9\n', 'min 3 max 9'],
])('a failure where %s is, for review: %s', (_what, review, expected, actual, options) => {
  expect(judge(expected, actual, options)).toBe('fails');
  expect(judge(expected, actual, { ...options, isForReview: true })).toBe(review);
});

// Quadratic time would outlast the test's limit, and spreading this many items overflows the stack.
test('a long echo may be left out, or stand for a list that was sorted', () => {
  const input = Array.from({ length: 130_000 }, (_, index) => index + 7);
  expect(judge(`${input.join(' ')}\nsum 3\n`, '3', { input })).toBe('passes');
  expect(judge(input.join(' '), `sorted: ${input.join(', ')}`, { input })).toBe('passes');
});

test('many words that are results take no quadratic time', () => {
  const list = (start) =>
    Array.from(
      { length: 30_000 },
      (_, index) => start + index.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]),
    ).join('\n');
  expect(judge(list('a'), list('a'), { others: [list('b')] })).toBe('passes');
});
