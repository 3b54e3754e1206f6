/** Loops in OpenMP's canonical form, and their schedules. */
import { number } from './values.js';

const POINTER = 'const int *';

/** Each type, and values near which a loop may run. None is within a loop's reach of overflow. */
// prettier-ignore
const COUNTERS = [
  ['int', [0, 0, 0, -40, 2147480000, -2147480000]],
  ['int', [0, 1]],
  ['unsigned', [8, 2147483630, 4294960000]],
  ['long', [0, -40, 2147483630, 4294967280, -4294967310, 2 ** 52]],
  ['word', [8, 4294967280, 2n ** 63n - 20n, 2n ** 64n - 9000n]],
  ['short', [0, -40, 30000]],
  ['unsigned short', [8, 32750]],
  [POINTER, [8]],
];

const FLIPPED = { '<': '>', '<=': '>=', '>': '<', '>=': '<=', '!=': '!=' };

/**
 * A loop of `trips` iterations for a directive. `setup` declares its bounds, `head(declares)` is its
 * first line, and `index` is an expression that counts its iterations from zero.
 */
export function canonicalLoop(random, name, trips, directive) {
  const [type, places] = random.pick(COUNTERS);
  const step = random.pick([1, 1, 1, 2, 3, 7]);
  // Where libgomp deals out the iterations, gcc 12 runs none of a narrow unsigned loop that goes down.
  const gccFails =
    type.startsWith('unsigned') && /dynamic|guided|runtime|ordered|taskloop/.test(directive);
  const isUp = !random.oneIn(3) || gccFails;
  const sign = isUp ? 1n : -1n;
  const first = BigInt(random.pick(places)) + BigInt(isUp ? 0 : trips * step);
  const last = first + sign * BigInt((trips - 1) * step);
  const strict = isUp ? '<' : '>';
  const test = random.pick([strict, strict, `${strict}=`, step === 1 ? '!=' : strict]);
  const slack = BigInt(random.int(0, step - 1) + (test.endsWith('=') && test !== '!=' ? 0 : 1));
  const literal = (value) =>
    type === POINTER
      ? `${name}_space + ${value}`
      : `(${type})${value}${type === 'word' ? 'ul' : 'l'}`;
  const bound = (value) => `${literal(value)}${random.maybe(' + opaque(0)')}`;
  const [from, to, by] = ['from', 'to', 'by'].map((part) => `${name}_${part}`);
  const operator = isUp ? '+' : '-';
  const advance =
    step === 1
      ? random.pick([`${name}${operator}${operator}`, `${operator}${operator}${name}`])
      : random.pick([
          `${name} ${operator}= ${step}`,
          `${name} ${operator}= ${by}`,
          `${name} = ${name} ${operator} ${step}`,
        ]);
  const condition = random.oneIn(4) ? `${to} ${FLIPPED[test]} ${name}` : `${name} ${test} ${to}`;
  return {
    type,
    setup: `${type === POINTER ? `int ${name}_space[${trips * step + 24}];` : ''}
      ${type} ${from} = ${bound(first)};
      ${type} ${to} = ${bound(last + sign * slack)};
      ${type === POINTER ? 'int' : type} ${by} = ${number(random, step)};`,
    head: (declares = true) =>
      `for (${declares ? `${type} ` : ''}${name} = ${from}; ${condition}; ${advance})`,
    index: `(int)((${isUp ? `${name} - ${from}` : `${from} - ${name}`}) / ${step})`,
  };
}

export function schedule(random) {
  const kind = random.pick(['static', 'static', 'dynamic', 'guided', 'auto', 'runtime']);
  const takesChunk = kind !== 'auto' && kind !== 'runtime';
  const chunk = takesChunk
    ? random.maybe(`, ${number(random, random.pick([1, 2, 3, 5, 64]))}`)
    : '';
  return random.oneIn(6) ? '' : `schedule(${random.maybe('monotonic: ', 6)}${kind}${chunk})`;
}

/** Clauses for `parallel` that change only the size of its team. */
export function team(random) {
  return random.pick([
    '',
    '',
    '',
    '',
    'num_threads(2)',
    'if(parallel: opaque(0))',
    'num_threads(1)',
  ]);
}
