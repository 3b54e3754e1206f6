/** What to tell a person about a number that was accepted, or refused, by a narrow margin. */
import type { NumberToken } from './lines.js';
import { type Agreement, DEFAULT_TOLERANCE, isInteger, lastDigitUnit, slackOf } from './numbers.js';

/** A value is near the tolerance if it uses over half of it, or misses by less than ten times. */
const NEAR = { inside: 1 / 2, outside: 10, lastDigits: 2 };
/** Rounding errors above this, relative to a value or else to one, could hide a real fault. */
const LARGE_NOISE = 1e-3;
/** Rounding errors of doubles round zero are smaller than this, for terms of ordinary size. */
const NEAR_ZERO = 1e-9;
/** How far a long sum of floats usually is from the same sum of doubles. */
const FLOAT_ERROR = 1e-4;

export function doubtAbout(
  agreement: Agreement,
  expected: NumberToken,
  actual: NumberToken,
  tolerance: number,
): string | undefined {
  const distance = Math.abs(actual.value - expected.value);
  const pair = `${actual.text} was accepted for ${expected.text}`;
  if (agreement === 'last digit')
    return `${pair}, on the guess that rounding changed the last digit.`;
  if (agreement === 'noise' && distance > LARGE_NOISE * Math.max(Math.abs(expected.value), 1))
    return `${pair}, since rounding errors move this value that far. They could hide a fault.`;
  const slack = slackOf(expected, tolerance);
  return tolerance > DEFAULT_TOLERANCE && distance > NEAR.inside * slack && distance <= slack
    ? `${pair}, but it is near the tolerance of ${tolerance}.`
    : undefined;
}

/** For numbers that do not agree: why a person might accept the actual one all the same. */
export function nearMiss(
  expected: NumberToken,
  actual: NumberToken,
  { tolerance, sumsFloats }: { tolerance: number; sumsFloats?: boolean },
): string | undefined {
  if (isInteger(expected) && isInteger(actual)) return undefined;
  const distance = Math.abs(actual.value - expected.value);
  const [expectedUnit, actualUnit] = [lastDigitUnit(expected), lastDigitUnit(actual)];
  const pair = `${actual.text} was not accepted for ${expected.text}`;
  if (!isInteger(actual) && actualUnit > expectedUnit && distance <= actualUnit / 2)
    return `${pair}: it has too few digits to show that it is right.`;
  if (!isInteger(expected) && actualUnit < expectedUnit && distance <= expectedUnit / 2)
    return `${pair}, though it rounds to that.`;
  const slack = Math.max(slackOf(expected, tolerance), expected.noise ?? 0);
  const lastDigits = NEAR.lastDigits * Math.min(expectedUnit, actualUnit);
  if (distance <= Math.max(NEAR.outside * slack, lastDigits))
    return `${pair}, but it is near the tolerance.`;
  if (sumsFloats && distance <= slackOf(expected, FLOAT_ERROR))
    return `${pair}. The cause may be only that the program adds up in float.`;
  return expected.exact === undefined && Math.abs(expected.value) + distance < NEAR_ZERO
    ? `${pair}. Both may be rounding errors round zero; a reference solution would show that.`
    : undefined;
}
