/** When two printed numbers are the same result. */
import type { NumberToken } from './lines.js';

/** Relative. Adding in another order moves a sum of doubles, or of floats, by less than this. */
export const DEFAULT_TOLERANCE = { double: 1e-9, float: 1e-3 };

/** An absolute tolerance, for results that would be zero without rounding errors. */
const NOISE = 1e-10;
/** `%g` and streams print six digits, and drop the zeros at the end. */
const DEFAULT_DIGITS = 6;

export const isInteger = ({ text }: NumberToken): boolean => /^-?\d+$/.test(text);

export function isSameNumber(
  expected: NumberToken,
  actual: NumberToken,
  tolerance: number,
): boolean {
  if (expected.text === actual.text) return true;
  if (isInteger(expected) && isInteger(actual))
    return BigInt(expected.text) === BigInt(actual.text);
  if (!Number.isFinite(expected.value) || !Number.isFinite(actual.value))
    return Object.is(expected.value, actual.value);
  const size = Math.max(Math.abs(expected.value), Math.abs(actual.value));
  // Two values on either side of a rounding boundary print one unit apart.
  const unit = Math.min(lastDigitUnit(expected), lastDigitUnit(actual));
  const slack = tolerance === 0 ? 0 : Math.max(tolerance * size, 1.001 * unit, NOISE);
  return Math.abs(expected.value - actual.value) <= slack;
}

/** Whether the parts add up to the whole, each having been rounded for printing. */
export function isSumOf(whole: NumberToken, parts: NumberToken[], tolerance: number): boolean {
  if ([whole, ...parts].every(isInteger))
    return parts.reduce((sum, { text }) => sum + BigInt(text), 0n) === BigInt(whole.text);
  const sum = parts.reduce((total, { value }) => total + value, 0);
  const rounding = [whole, ...parts].reduce((total, number) => total + lastDigitUnit(number), 0);
  return Math.abs(sum - whole.value) <= tolerance * Math.abs(sum) + rounding;
}

function lastDigitUnit({ text, value }: NumberToken): number {
  const [, decimals, exponent = '0'] = /^[^.e]*(?:\.(\d+))?(?:e(.*))?$/i.exec(text) ?? [];
  if (decimals) return 10 ** (Number(exponent) - decimals.length);
  return value === 0
    ? 1
    : Math.min(
        10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - DEFAULT_DIGITS),
        10 ** Number(exponent),
      );
}
