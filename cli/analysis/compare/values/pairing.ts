/** Finds each expected result among a submission's values, in order. */
import type { Line } from '../lines.js';
import type { Excuse, Matcher } from '../matcher.js';
import type { Value } from './labels.js';

/** The values from which the two sides differ. Either is undefined if its side has no more. */
export interface Stop {
  wanted: Value | undefined;
  found: Value | undefined;
}

/** A value that was taken for a label, and how many results came before it. */
export interface Passed {
  value: Value;
  gap: number;
}

export interface Pairing {
  excuses: [Excuse, Line][];
  /** The submission's labels that stand for a result. Each is the last before its gap. */
  used: Passed[];
  /** The submission's other labels. */
  skipped: Passed[];
  /** The expected labels that it does not print. */
  missed: Passed[];
}

export interface PairingChoices {
  /** Whether a value that looks like a label may be a result, as it may by chance. */
  mayUse: (label: Value) => boolean;
  /** Threads that each print all the results have not shared the work. */
  isInRegion: (line: Line) => boolean;
}

/** Of the labels before the next result, only this many are tried, so that a long echo costs little. */
const LOOKAHEAD = 4;

export function pair(
  expected: Value[],
  actual: Value[],
  matcher: Matcher,
  { mayUse, isInRegion }: PairingChoices,
): Pairing | Stop {
  const pairing: Pairing = { excuses: [], used: [], skipped: [], missed: [] };
  const places = [...expected.keys()].filter((place) => !expected[place]?.label);
  const result = (index: number): Value | undefined => expected[places[index] ?? -1];
  let [next, gap] = [0, 0];
  /** All the results may come again, as from a sequential run beside the parallel one. */
  let repeat: Value[] = [];

  const accepts = (wanted: Value | undefined, found: Value): boolean => {
    const excuse = wanted && matcher.byValue(wanted.token, found.token);
    if (excuse && excuse !== 'same') pairing.excuses.push([excuse, found.line]);
    return !!excuse;
  };
  const moveTo = (place: number): void => {
    for (const value of expected.slice(next, place)) pairing.missed.push({ value, gap });
    next = place + 1;
  };

  for (const found of actual) {
    const required = places[gap] ?? expected.length;
    const label = expected
      .slice(next, Math.min(required, next + LOOKAHEAD))
      .findIndex(({ token }) => token.value === found.token.value);
    // In a table without words, results may count from 0 or 1 by chance.
    const mayBeResult =
      !found.label || (mayUse(found) && (found.label !== 'index' || !found.hasWords));
    const mayRepeat = mayBeResult && gap === places.length && !isInRegion(found.line);
    if (label >= 0 && (found.label || !accepts(result(gap), found))) {
      moveTo(next + label);
    } else if (mayBeResult && accepts(result(gap), found)) {
      moveTo(required);
      gap++;
      if (found.label) pairing.used.push({ value: found, gap });
    } else if (mayRepeat && accepts(result(repeat.length), found)) {
      if (repeat.push(found) === places.length) repeat = [];
    } else if (found.label) {
      pairing.skipped.push({ value: found, gap });
    } else {
      return { wanted: result(gap), found };
    }
  }
  const extra = repeat.find(({ label }) => !label);
  if (gap < places.length || extra) return { wanted: result(gap), found: extra };
  moveTo(expected.length);
  return pairing;
}
