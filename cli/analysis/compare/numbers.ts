/**
 * When two printed numbers are the same result. Every allowance comes from the expected number, so
 * nothing that a submission prints or computes can widen it.
 */
import type { NumberToken } from './lines.js';

/** Relative. Adding in another order moves a sum of doubles by less than this. */
export const DEFAULT_TOLERANCE = 1e-9;

/** `%g` and streams print six digits, and drop the zeros at the end. */
const DEFAULT_DIGITS = 6;
/** For errors in computing a bound itself. */
const MARGIN = 1.001;

export interface Precision {
  tolerance: number;
  /**
   * An expected number with this many digits is taken to be rounded, so a number with more digits
   * may round to it. A shorter one, such as 2.5, may as well be exact.
   */
  roundedFromDigits: number;
}

/**
 * `rounding`: within the tolerance, or printed from a value that is. `noise`: within what rounding
 * errors were seen to do. `last digit`: one unit apart, with nothing to show that rounding did it.
 */
export type Agreement = 'same' | 'rounding' | 'noise' | 'last digit';

export const isInteger = ({ text }: NumberToken): boolean => /^(-?\d+|0x[\da-f]+)$/i.test(text);

export function agreementOf(
  expected: NumberToken,
  actual: NumberToken,
  precision: Precision,
): Agreement | undefined {
  const isWhole = isInteger(expected) && expected.exact === undefined;
  if (expected.text === actual.text) return 'same';
  if (isWhole && isInteger(actual))
    return BigInt(expected.text) === BigInt(actual.text) ? 'same' : undefined;
  if (expected.value === actual.value || Object.is(expected.value, actual.value)) return 'same';
  if (!Number.isFinite(expected.value + actual.value) || precision.tolerance === 0)
    return undefined;

  const distance = Math.abs(actual.value - expected.value);
  const slack = slackOf(expected, precision.tolerance);
  // The default tolerance is for rounding errors, and must not reach the next integer.
  if (isWhole && precision.tolerance <= DEFAULT_TOLERANCE && distance >= 0.5) return undefined;
  if (distance <= slack || roundsTo(expected, actual, precision)) return 'rounding';

  // Digits that the actual number lacks count as zeros.
  const unit = Math.min(lastDigitUnit(expected), lastDigitUnit(actual));
  const { exact, noise = 0 } = expected;
  if (exact === undefined)
    return distance <= MARGIN * unit && digitsOf(expected) >= DEFAULT_DIGITS
      ? 'last digit'
      : undefined;
  const beyondPrinting = Math.abs(actual.value - exact) - (MARGIN * unit) / 2;
  return beyondPrinting <= slack ? 'rounding' : beyondPrinting <= noise ? 'noise' : undefined;
}

export const slackOf = ({ value }: NumberToken, tolerance: number): number =>
  tolerance * Math.abs(value);

/** Whether the actual number has more digits, and would be printed as the expected one with fewer. */
function roundsTo(expected: NumberToken, actual: NumberToken, precision: Precision): boolean {
  const { text, value, exact = value } = expected;
  const unit = lastDigitUnit(expected);
  const isRounded =
    digitsOf(expected) >= precision.roundedFromDigits ||
    /\.\d*0(e|$)/i.test(text) ||
    Math.abs(exact - value) > defaultUnit(value);
  return (
    isRounded &&
    !isInteger(expected) &&
    lastDigitUnit(actual) < unit / MARGIN &&
    Math.abs(actual.value - value) <= (MARGIN * unit) / 2
  );
}

/** Whether it is worth measuring the rounding errors of `expected`, to explain `value`. */
export function mayBeRounding(expected: NumberToken, actual: NumberToken): boolean {
  const [distance, size] = [Math.abs(expected.value - actual.value), Math.abs(expected.value)];
  if (isInteger(expected) && isInteger(actual))
    return digitsOf(expected) === DEFAULT_DIGITS && distance <= size / 1000;
  return distance <= Math.max(size / 4, 1);
}

/** Whether the parts add up to the whole, each having been rounded for printing. */
export function isSumOf(whole: NumberToken, parts: NumberToken[], tolerance: number): boolean {
  if ([whole, ...parts].every(isInteger) && whole.exact === undefined)
    return parts.reduce((sum, { text }) => sum + BigInt(text), 0n) === BigInt(whole.text);
  const sum = parts.reduce((total, { value }) => total + value, 0);
  return Math.abs(sum - whole.value) <= slackOfSum(whole, parts, tolerance);
}

function slackOfSum(whole: NumberToken, parts: NumberToken[], tolerance: number): number {
  // A real that is printed as "0" is exactly zero.
  const printing = [whole, ...parts]
    .filter(({ text }) => text !== '0')
    .reduce((total, number) => total + (MARGIN * lastDigitUnit(number)) / 2, 0);
  return Math.max(slackOf(whole, tolerance), whole.noise ?? 0) + printing;
}

export function lastDigitUnit({ text, value }: NumberToken): number {
  const [, decimals, exponent = '0'] = /^[^.e]*(?:\.(\d+))?(?:e(.*))?$/i.exec(text) ?? [];
  if (decimals) return 10 ** (Number(exponent) - decimals.length);
  return value === 0 ? 1 : Math.min(defaultUnit(value), 10 ** Number(exponent));
}

function defaultUnit(value: number): number {
  return 10 ** (Math.floor(Math.log10(Math.abs(value))) + 1 - DEFAULT_DIGITS);
}

/** The significant ones. */
function digitsOf({ text }: NumberToken): number {
  return text.replace(/e.*|\D/gi, '').replace(/^0+/, '').length;
}
