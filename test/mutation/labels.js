/** Labels a mutant by what gcc's build of it prints. It uses none of omp-wasm's comparison code. */

const NUMBER = /-?\d+(?:\.(\d+))?(?:e([-+]\d+))?|nan|inf/g;

/** In order of size, since threads print in any order. */
const numbersOf = (text = '') =>
  [...text.matchAll(NUMBER)]
    .map(([printed, decimals, exponent = 0]) => ({
      value: Number(printed) || (/[ni]/.test(printed) ? Infinity : 0),
      unit: decimals ? 10 ** (exponent - decimals.length) : 0,
    }))
    .sort((left, right) => left.value - right.value || 0);

/**
 * Whether some test ends otherwise, has a value more or less, or has one that is further from the
 * right one than the tolerance and two units of its last digit.
 */
export function isWrong(right, results, tolerance = 1e-9) {
  const differs = (wanted, found) =>
    wanted.length !== found.length ||
    wanted.some(({ value, unit }, index) => {
      const allowed = unit && 2 * (unit + tolerance * Math.abs(value));
      return Math.abs(found[index].value - value) > allowed;
    });
  return right.some(
    ({ ending, texts }, test) =>
      ending !== results[test].ending ||
      texts.some((text, index) => differs(numbersOf(text), numbersOf(results[test].texts[index]))),
  );
}

/** Whether each test ends in the same way and still has every value, whatever else it prints. */
export function hasRightValues(right, results) {
  const isAmong = (found, { value, unit }) =>
    found.some((other) => Math.abs(other.value - value) <= 2 * unit);
  return right.every(({ ending, texts }, test) => {
    const hasAll = (text, index) => {
      const found = numbersOf(results[test].texts[index]);
      return numbersOf(text).every((wanted) => isAmong(found, wanted));
    };
    return ending === results[test].ending && texts.every(hasAll);
  });
}
