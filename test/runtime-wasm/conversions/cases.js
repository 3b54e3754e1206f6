/** Seeded cases for driver.c. Each is a list of fields, of which the first names the function. */
import { createHash } from 'node:crypto';

// prettier-ignore
const REAL_EDGES = [
  0, -0, 0.04, 0.5, 1.5, 2.5, 0.95, 9.5, 0.125, 9.9999995, 99999.95, 999999.5, 1e-4, 9.9999995e-5,
  1e9, 999999999.9, 1e22, 2 ** 62, 2 ** 63, 2 ** -68, 2 ** -69, 5e-324, 1e-310, Number.MAX_VALUE,
  Infinity, -Infinity,
];

// prettier-ignore
const NUMBER_EDGES = [
  '2147483647', '2147483648', '4294967296', '9223372036854775807', '9223372036854775808',
  '18446744073709551615', '18446744073709551616', '99999999999999999999999', '0', '00', '08', '0x',
  '0X1f', '0xg', '1e', '1e+', '1ex', '.', '.e1', '1.e1', '.5', '1..2', '0x.', '0x.p1', '0x1p', '0x.8p1',
  'inf', 'INF', 'infinity', 'infinit', 'infx', 'in', 'nan', 'NaN', 'nan()', 'nan(', 'na', 'nx', '1e308',
  '1.8e308', '1e999', '1e-999', '0e999', '2.2250738585072014e-308', '4.9e-324', '2.4e-324', '2.5e-324',
  '3.4028235e38', '3.4028236e38', '1e-45', '0x1p-1074', '0x1p-1075', '0x1.8p-1074', '0x1p1024',
  '2.2250738585072012e-308', '0x1.fffffffffffff8p-1023', '0x1.fffffffffffff8p1023', '0x1p-149', '0x1p128', '9007199254740993', '16777217', '1e99999999999999999999', '(nil)', '1,5', '',
];

export function generateCases(seed, count) {
  const cases = new Cases(seed);
  return Object.fromEntries(
    ['printf', 'scanf', 'strtod', 'strtol'].map((name) => [
      name,
      Array.from({ length: count }, () => [name, ...cases[name]()]),
    ]),
  );
}

function bitsOf(real) {
  return new BigUint64Array(new Float64Array([real]).buffer)[0];
}

function startsWithNine(hexBits) {
  const [real] = new Float64Array(new BigUint64Array([BigInt(`0x${hexBits}`)]).buffer);
  return Math.abs(real).toExponential().startsWith('9');
}

class Cases {
  constructor(seed) {
    this.state = createHash('sha256').update(String(seed)).digest().readUInt32LE() | 1;
  }

  below(limit) {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * limit);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  some(items, most) {
    return Array.from({ length: this.below(most + 1) }, () => this.pick(items)).join('');
  }

  bits() {
    return (BigInt(this.below(2 ** 32)) << 32n) | BigInt(this.below(2 ** 32));
  }

  /** Edges, ties, short decimals, neighbours of powers of ten, and every size. */
  realBits() {
    const kind = this.below(6);
    if (kind === 0) return bitsOf(this.pick(REAL_EDGES));
    if (kind === 1) return bitsOf((this.below(20001) - 10000) / 128);
    if (kind === 2) return bitsOf(Number(`${this.below(20001) - 10000}e-${this.below(9)}`));
    if (kind === 3) return bitsOf(Number(`1e${this.below(18) - 6}`)) + BigInt(this.below(5) - 2);
    if (kind === 4) return bitsOf(2 ** (this.below(150) - 80)) | (this.bits() >> 12n);
    return this.pick([this.bits(), this.bits(), 0x7ff8n << 48n, 0xfff8n << 48n]);
  }

  printfValue() {
    const integer = BigInt.asUintN(
      64,
      this.pick([1n, -1n]) * (this.bits() >> BigInt(this.below(70))),
    );
    const letter = this.pick('diuoxXb');
    const choices = [
      [this.pick(['', '', 'h', 'hh']) + letter, 'i', integer],
      [this.pick(['l', 'll', 'z', 'j', 't', 'L', 'q']) + letter, 'l', integer],
      [this.pick(['', 'l']) + this.pick('ffggeFEGaA'), 'd', this.realBits()],
      [this.pick('fg'), 'd', this.realBits()],
      [this.pick(['L', 'll']) + this.pick('feg'), 'L', this.realBits()],
      this.pick([
        ['s', 's', this.some('ab %', this.pick([3, 12, 700]))],
        ['s', 'null', ''],
        ['c', 'i', this.below(256)],
        ['p', 'l', this.pick([0, integer])],
        [this.pick('%m\n(,y'), 'i', integer],
      ]),
    ];
    const [ending, type, value] = this.pick(choices);
    return [ending, type, value.toString(16)];
  }

  printf() {
    const [ending, type, value] = this.printfValue();
    // glibc prints 999999.5 as 1.e+06 under %#g, against the standard. Its %#m is the error's name.
    const hasAlternate = !/m$/.test(ending) && !(/g$/i.test(ending) && startsWithNine(value));
    const flags = this.below(2) ? this.some(hasAlternate ? "-+ #0'" : "-+ 0'", 3) : '';
    // glibc echoes an unknown conversion with contradictory flags if `*` is negative.
    const star = /[\n(,y]/.test(ending) ? '' : '*';
    const width = this.pick(['', '', star, 1 + this.below(30), this.pick([5, 511, 600])]);
    const precision = this.pick(['', '', '.', '.*', `.${this.below(8)}`, `.${this.below(51)}`]);
    const after = this.pick(['', '\n', ' %d', '%%', ' 5%']);
    const format = `${this.some('ab ', 2)}%${flags}${width}${precision}${ending}${after}`;
    return [format, type, value, this.below(40) - 10, this.below(25) - 3];
  }

  /** The exact middle between two doubles or two floats, or a digit to one side of it. */
  halfway() {
    // Normal numbers only: glibc 2.36 rounds some subnormal ones twice.
    const [bits, mostPower] = this.pick([
      [54n, 1075],
      [25n, 150],
    ]);
    const mantissa = ((this.bits() | (1n << 63n)) >> (64n - bits)) | 1n;
    const power = BigInt(this.pick([this.below(80), mostPower - this.below(70)]));
    return `${mantissa * 5n ** power * 10n + BigInt(this.below(3) - 1)}e-${power + 1n}`;
  }

  number() {
    const digits = (most) => this.some('0123456789', most);
    const exponent = () => this.pick(['', '-', '+']) + this.below(this.pick([10, 50, 330]));
    const hex = (most) => this.some('0123456789abcdefABCDEF', most);
    const choices = [
      () => this.pick(NUMBER_EDGES),
      () => digits(this.pick([3, 10, 22])),
      () => `${digits(4)}.${digits(this.pick([3, 20, 90]))}`,
      () => `${digits(2)}.${digits(18)}${this.pick('eE')}${exponent()}`,
      () => `0x${hex(17)}${this.pick(['', `.${hex(18)}`])}${this.pick(['', `p${exponent()}`])}`,
      () => `0x${hex(13)}p-${1010 + this.below(120)}`,
      () => this.some('0159aefxpin.+-', 6),
    ];
    return this.some(' \t\n', this.below(2)) + this.pick(['', '', '-', '+']) + this.pick(choices)();
  }

  scanfConversion() {
    const integer = this.pick(['', '', 'h', 'hh', 'l', 'll', 'z', 'j', 'L']) + this.pick('ddiuoxX');
    const real = this.pick(['', 'l']) + this.pick('ffegaE');
    const set = `[${this.pick(['', '^'])}${this.pick(['0-9', ']a', 'a-f-', '-1', '9-0', '\n', ' ,'])}]`;
    const ending = this.pick([integer, real, this.pick(['s', 'c', 'n', 'p', set, 'ls', 'y'])]);
    const width = this.below(4) ? '' : 1 + this.below(8);
    const before = this.pick(['', '', '', ' ', ' ', ',', ' ,', '%%']);
    return `${before}%${this.below(8) ? '' : '*'}${width}${ending}`;
  }

  scanf() {
    const repeat = (make) => Array.from({ length: 1 + this.below(3) }, make);
    const input = repeat(() => this.number()).join(this.pick([' ', ' ', '\n', ',', ' %']));
    const format = repeat(() => this.scanfConversion()).join('');
    return [format + this.pick(['', '', '\n', '%n']), input + this.pick(['', '\n'])];
  }

  strtod() {
    return [(this.below(5) ? this.number() : this.halfway()) + this.pick(['', ' 1', 'x'])];
  }

  strtol() {
    return [this.number(), this.pick([10, 10, 0, 0, 16, 8, 2, 36, 1, 37])];
  }
}
