/** Edits that may make a program wrong. Each gives the new text, or undefined if it does not apply. */
import { callsOf, replaceAt, sitesOf, textOf } from './source.js';

/** An edit of these lines would only stop the program, or overrun its arrays. */
const SETS_UP = /alloc\(|argc|scanf\(.*!=|return [1-9]|wtime/;

/** Each rule is a pattern and its replacement. One place of one rule is changed. */
const editing =
  (...rules) =>
  (text, random) => {
    const lineAt = (start) => text.slice(text.lastIndexOf('\n', start), text.indexOf('\n', start));
    const edits = rules.flatMap(([pattern, replacement]) =>
      sitesOf(text, new RegExp(pattern, 'g'))
        .filter(({ start }) => !SETS_UP.test(lineAt(start)))
        .map((site) =>
          replaceAt(
            text,
            site,
            typeof replacement === 'string' ? replacement : replacement(site.found),
          ),
        ),
    );
    return edits.length > 0 ? random.pick(edits) : undefined;
  };

/** @param change Gives the new call, from the call and its last value that is not a time. */
const printing = (change) => (text, random) => {
  const calls = callsOf(text, 'f?printf').filter(({ values }) => values.some(isResult));
  if (calls.length === 0) return undefined;
  const call = random.pick(calls);
  const result = call.values.findLast(isResult);
  const withResult = (other) =>
    textOf({
      ...call,
      values: call.values.map((each) => (each === result ? { ...result, ...other } : each)),
    });
  const changed = change({ call, result, withResult }, random);
  return changed && replaceAt(text, call, changed);
};

const isResult = ({ conversion, isTime }) => !isTime && /[diufeg]$/.test(conversion);
const isReal = ({ conversion }) => /[feg]$/.test(conversion);

/** @param steps An expression for how far off it is. */
function skewed(result, random, steps = random.pick(['1', '-1', '7'])) {
  const step = random.pick(['1e-2', '1e-3', '1e-5', '1e-7']);
  return {
    value: isReal(result)
      ? `(${result.value}) * (1 + ${steps} * ${step})`
      : `(${result.value}) + ${steps}`,
  };
}

export const FAULTS = {
  bound: editing(
    [/(?<=for \(.*; \w+ )<(?= )/, '<='],
    [/(?<=for \(.*; .*)<=/, '<'],
    [/(?<=for \(.*; .* <=? [^;]*)(?=;)/, ' - 1'],
    [/(?<=for \(\w+ \w+ = )\d+/, (start) => `${Number(start) + 1}`],
    [/(?<=for \(.*)\+\+(?=\))/, ' += 2'],
  ),
  operator: editing(
    [/ \+ (?!:)/, ' - '],
    [/ - /, ' + '],
    [/ \* /, ' + '],
    [/ [/%] /, ' * '],
    [/ \+= /, ' -= '],
    [/ \+= /, ' = '],
    [/ == /, ' != '],
    [/ > /, ' < '],
    [/ > /, ' == '],
    [/(?<=return [a-z]\w*)(?=;)/, ' + 1'],
    [/(?<=return [a-z]\w*)(?=;)/, ' / 2'],
  ),
  constant: editing(
    [/(?<![\w.])\d+(?![\w.])/, (number) => `${Number(number) + 1}`],
    [/\b\d+\.\d+/, (number) => `${number}001`],
    [/\b\d+\.\d+/, (number) => `${Math.trunc(number)}`],
  ),
  type: editing(
    [/\bdouble(?= \w+ =)/, 'float'],
    [/\bdouble(?= \w+ =)/, 'int'],
    [/(?<=^ *|\n *)(long|int)(?= \w+ =)/, 'short'],
    [/(?<=\+= )/, '(int)'],
    [/(?<=\+= )/, '(float)'],
  ),
  clause: editing(
    [/ reduction\(.*?\)/, ''],
    [/reduction\(. : /, 'firstprivate('],
    [/reduction\(. : /, 'lastprivate('],
    [/(?<=reduction\()\+/, 'max'],
    [/(?<=reduction\()\+/, '*'],
  ),
  'dropped for': editing([/(?<=#pragma omp parallel) for( schedule\(.*?\))?/, '']),
  'wrong value': printing(({ result, withResult }, random) => withResult(skewed(result, random))),
  'narrow value': printing(({ result, withResult }, random) => {
    const type = isReal(result) ? 'float' : random.pick(['int', 'short']);
    return withResult({ value: `(__typeof__(${result.value}))(${type})(${result.value})` });
  }),
  'fewer digits': printing(({ result, withResult }, random) => {
    const conversion = random.pick(['%.0f', '%.1f', '%.2f', '%.4f', '%g', '%.1e']);
    return isReal(result) ? withResult({ ...skewed(result, random), conversion }) : undefined;
  }),
  candidates: printing(({ result, withResult }, random) => {
    const [from, to] = [random.int(-9, 0), random.int(2, 9)];
    return `({ for (int try = ${from}; try < ${to}; try++) ${withResult(skewed(result, random, 'try'))}; })`;
  }),
  'wrong beside right': printing(({ call, result, withResult }, random) => {
    const words = random.pick([['', '\\n'], ['parallel: ', '\\n'], ['или ', '\\n']]); // prettier-ignore
    const wrong = skewed(result, random);
    const other = random.oneIn(3)
      ? withResult(wrong)
      : textOf({ head: call.head, words, values: [{ ...result, ...wrong }] });
    return random.oneIn(2) ? `(${other}, ${textOf(call)})` : `(${textOf(call)}, ${other})`;
  }),
};
