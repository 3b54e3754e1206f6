/** Looks at the values that a pairing took for labels, since one of them may be a wrong result. */
import type { Line } from '../lines.js';
import type { Label, Value } from './labels.js';
import type { Pairing, Passed, Stop } from './pairing.js';

type Doubt = [string, Line];

/** How many other labels of its kind may stand beside one that is used. Two echoes may be sizes. */
const MOST_RIVALS: Partial<Record<Label, number>> = { text: 1, constant: 1, echo: 2 };

const asLabel = ({ token, line }: Value): Doubt => [
  `${token.text} was taken for part of a label.`,
  line,
];

/** @param isFixedText Whether the expected results stand in a string too. */
export function judgeGuesses(pairing: Pairing, isFixedText: boolean): Doubt[] | Stop {
  const [used, missed] = [aboutUsed(pairing, isFixedText), aboutMissed(pairing)];
  if (!Array.isArray(used)) return used;
  return Array.isArray(missed) ? [...used, ...missed] : missed;
}

/** A label that stands for a result, beside others of its kind, may be one of several candidates. */
function aboutUsed({ used, skipped: all }: Pairing, isFixedText: boolean): Doubt[] | Stop {
  const isWhole = ({ value }: Passed): boolean => !!value.isWholeEcho;
  const skipped = used.some(isWhole) ? all : all.filter((each) => !isWhole(each));
  const kinds = new Set(used.map(({ value }) => value.label));
  const rivals = skipped.filter(({ value }) => kinds.has(value.label));
  const isTooMany = [...kinds].some(
    (kind) =>
      kind &&
      rivals.filter(({ value }) => value.label === kind).length > (MOST_RIVALS[kind] ?? Infinity),
  );
  const rival = rivals.find(({ value }) => value.label === 'text' || value.label === 'constant');
  if (isTooMany || (rival && rival.gap >= (used.at(-1)?.gap ?? 0)))
    return { wanted: undefined, found: (rival ?? rivals[0])?.value };

  // The true label may have been used, as in "n = 5, largest 3" where the largest is 5.
  const usedBefore = new Map(used.map(({ value, gap }) => [gap, value.token.value]));
  const lists = new Set(used.map(({ value }) => value.list));
  const neighbour = skipped.find(
    ({ value: { label, token, list }, gap }) =>
      (label === 'echo' || label === 'constant') &&
      (lists.has(list) || (usedBefore.get(gap) ?? token.value) !== token.value),
  );
  const doubts = [rival ?? neighbour ?? []].flat().map(({ value }) => asLabel(value));
  const text = isFixedText ? undefined : used.find(({ value }) => value.label === 'text')?.value;
  if (text)
    doubts.push([
      `${text.token.text} was taken for the result, but it stands in one of the program's strings.`,
      text.line,
    ]);
  return doubts;
}

/** An expected result may look like a label, and so may a wrong one in its place. */
function aboutMissed({ missed, skipped }: Pairing): Doubt[] | Stop {
  const others = new Map<string, Value>();
  const placeOf = ({ value, gap }: Passed): string => `${gap} ${value.column}`;
  for (const each of skipped) {
    if (each.value.label !== 'text') others.set(placeOf(each), each.value);
    if (each.value.label === 'constant') others.set(`${each.gap}`, each.value);
  }
  let doubt: Doubt | undefined;
  for (const each of missed) {
    const { value: wanted, gap } = each;
    if (wanted.label === 'text') continue;
    const [twin, constant] = [others.get(placeOf(each)), others.get(`${gap}`)];
    // The same words have the same meaning, but rows may be counted from 0 or from 1.
    const isRenumbered = wanted.label === 'index' && twin?.label === 'index';
    if (twin && !isRenumbered && wanted.hasWords && twin.line.template === wanted.line.template)
      return { wanted, found: twin };
    if (wanted.label === 'constant' && constant) return { wanted, found: constant };
    if (wanted.label === 'constant')
      doubt ??= [
        `the expected ${wanted.token.text} may be part of a label. The submission does not print it.`,
        wanted.line,
      ];
    else if (wanted.label === 'echo' && constant) doubt ??= asLabel(constant);
  }
  return doubt ? [doubt] : [];
}
