/** The `printf` family, with constant and computed formats. */

// prettier-ignore
const INTEGER_SIZES = [
  ['hh', 'char'], ['h', 'short'], ['', 'int'], ['', 'int'], ['l', 'long'], ['ll', 'long long'], ['z', 'long'],
];

function integer(random) {
  return random.either(
    () => `${random.int(-3, 12)}`,
    () => `${2n ** BigInt(random.pick([7, 15, 31, 32, 63])) - BigInt(random.int(0, 1))}ul`,
    () => `mix(${random.int(1, 9999)}, 0) << ${random.int(0, 7)}`,
  );
}

/** Ties, powers of ten and their neighbours are where rounding goes wrong. */
function real(random) {
  const digits = random.either(
    () => `${random.int(0, 999)}.${random.pick(['0', '5', '25', '125', '05', '995'])}`,
    () =>
      `${random.pick(['1', '4', '5', '9.5', '9.9999995', '9.999999999999999'])}e${random.int(-7, 17)}`,
    () => `${random.int(1, 2 ** 40)}e${random.pick([-12, -6, random.int(-320, 290)])}`,
  );
  return random.oneIn(20) ? random.pick(['0.0', '__builtin_inf()']) : digits;
}

/** A conversion, and its arguments. */
function conversion(random) {
  const flags = (allowed) => [...allowed].map((flag) => random.maybe(flag, 6)).join('');
  const width = random.pick(['', '', '', random.int(1, 24), '*']);
  const precision = random.pick([
    '',
    '',
    '.0',
    `.${random.int(1, 6)}`,
    `.${random.int(1, 20)}`,
    '.*',
  ]);
  const stars = [width, precision].filter((part) => /\*/.test(part)).map(() => random.int(-4, 12));
  const [size, type] = random.pick(INTEGER_SIZES);
  const [allowed, letters, argument] = random.either(
    () => ['-+ 0', size + random.pick('di'), `(signed ${type})(${integer(random)})`],
    () => ['-0', `${size}u`, `(unsigned ${type})(${integer(random)})`],
    () => ['-0#', size + random.pick('xXo'), `(unsigned ${type})(${integer(random)})`],
    () => ['-+ 0#', random.pick(['f', 'f', 'lf', 'e', 'E']), random.maybe('-', 4) + real(random)],
    () => ['-+ 0', random.pick('fggG'), random.maybe('(float)', 4) + real(random)],
    () => ['-', 's', random.pick(['""', '"word"', '"a, (b) %d"', '"quote \\" and \\\\"'])],
  );
  if (random.oneIn(12)) return { text: random.pick(['%c', '%3c', '%%%c']), values: ["'x'"] };
  return { text: `%${flags(allowed)}${width}${precision}${letters}`, values: [...stars, argument] };
}

export function formats(random) {
  const statement = () => {
    const parts = random.list(1, 5, () => conversion(random));
    const literal = `"${parts.map(({ text }) => text).join(random.pick(['|', ', ', ' %% ']))}\\n"`;
    const format = random.oneIn(5) ? `${literal} + zero` : literal;
    const list = [format, ...parts.flatMap(({ values }) => values)].join(', ');
    return random.pick([
      `printf(${list});`,
      `show("length", printf(${list}));`,
      `fprintf(stdout, ${list});`,
      `@print(${list});`,
      `show("length", snprintf(text, ${random.int(1, 60)}, ${list}));\nputs(text);`,
    ]);
  };
  return `
    static void @print(const char *format, ...) {
      va_list list;
      va_start(list, format);
      vprintf(format, list);
      va_end(list);
    }
    static void @run(void) {
      char text[60];
      ${random.lines(4, 10, statement)}
    }`;
}

/**
 * The one kind of piece that C leaves undefined: integers of the wrong width for their conversion,
 * which omp-wasm promises to print as x86-64 does. gcc's result is fixed, since each argument is
 * loaded from a volatile variable into a register, and a 32-bit load clears the upper half.
 */
export function looseFormats(random) {
  const argument = (index) => {
    const [type, conversions, value] = random.pick([
      ['unsigned', ['%lu', '%ld', '%zu', '%llx'], `${random.int(0, 2 ** 32 - 1)}u`],
      ['int', ['%ld', '%lld', '%lu'], random.int(0, 2 ** 31 - 1)],
      ['long', ['%d', '%u', '%x'], `${random.int(-(2 ** 33), 2 ** 33)}l`],
      ['size_t', ['%d', '%i', '%u'], random.int(0, 99999)],
      ['double', ['%.2f'], `${random.int(0, 999)}.25`],
    ]);
    return { name: `v${index}`, type, value, text: random.pick(conversions) };
  };
  const block = () => {
    const all = random.list(1, 4, argument);
    return `{
      ${all.map(({ name, type, value }) => `volatile ${type} ${name} = ${value};`).join('\n')}
      printf("${all.map(({ text }) => text).join(' ')}\\n", ${all.map(({ name }) => name).join(', ')});
    }`;
  };
  return `static void @run(void) {\n${random.lines(2, 4, block)}\n}`;
}
