/**
 * Types and expressions whose values are always defined. Arithmetic is unsigned, and floating-point
 * variables hold small whole numbers, so that their sums are exact in any order.
 */

// prettier-ignore
export const INTEGERS = [
  'signed char', 'unsigned char', 'short', 'unsigned short', 'int', 'int', 'unsigned', 'long', 'word',
];
export const SCALARS = [...INTEGERS, 'float', 'double', 'double'];

export const isFloating = (type) => type === 'float' || type === 'double';

/** An unsigned expression as a value of the type. */
export const toType = (type, value) =>
  isFloating(type) ? `(${type})((${value}) % 512)` : `(${type})(${value})`;

/** A value of any of the types as a `word`. */
export const toWord = (value) => `(word)(long)(${value})`;

/** A number that the compiler may or may not know. */
export const number = (random, value) => random.pick([`${value}`, `opaque(${value})`]);

/** An unsigned expression over the operands, which are scalars with no side effects. */
export function expression(random, operands, depth = 2, type = random.pick(['unsigned', 'word'])) {
  if (depth === 0) return `(${type})(long)(${random.pick(operands)})`;
  const operand = () => expression(random, operands, random.int(0, depth - 1), type);
  return random.either(
    () => `(${operand()} ${random.pick(['+', '-', '^'])} ${operand()})`,
    () => `(${operand()} * ${random.int(3, 1000)} + ${operand()})`,
    () => `(${operand()} * ${random.int(3, 1000)} + ${operand()})`,
    () => `(${operand()} ${random.pick(['*', '|', '&'])} ${operand()})`,
    () => `((${operand()} ${random.pick(['<<', '>>'])} ${random.int(1, 31)}) + ${operand()})`,
    () => `(${operand()} ${random.pick(['/', '%'])} ${random.int(2, 99)} + ${operand()})`,
    () => `((${type})(${random.pick(INTEGERS)})${operand()} ^ ${operand()})`,
    () => `((int)${operand()} < (int)${operand()} ? ${operand()} : ${operand()})`,
  );
}

/** Gives each element of an array a value that depends on its index. */
export function fill(random, type, array, length) {
  const value = toType(type, `mix(${random.int(1, 9999)}, n)`);
  return `for (long n = 0; n < ${length}; n++) ${array}[n] = ${value};`;
}
