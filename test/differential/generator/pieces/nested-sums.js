/** Sums within a loop, as in a matrix product, over arrays that may share any part of their memory. */

const SIDE = 44;
const CELLS = SIDE * SIDE;

export function nestedSums(random) {
  const type = random.pick(['double', 'double', 'float', 'unsigned', 'word']);
  const counter = random.pick(['int', 'int', 'long', 'unsigned', 'size_t']);
  const element = (name) =>
    random.either(
      () => `${name}[k * width + j]`,
      () => `${name}[k * ${SIDE} + j]`,
      () => `${name}[j * width + k]`,
      () => `${name}[k]`,
      () => `${name}[j]`,
      () => `${name}[j + k]`,
      () => `${name}[2 * j + ${SIDE} - k]`,
      () => `${name}[${random.int(0, 30)}]`,
      () => `${name}[@key[k] * ${SIDE} + j]`,
      () => `${name}_rows[k][j]`,
      () => `${name}_rows[j][k]`,
    );
  const target = () =>
    random.pick(['c[j]', 'c[j]', 'c[j]', 'c[j * width]', 'c[j * gap]', 'c[j + 3]', 'c[2 * j + 1]']);
  // The factors keep a sum finite when it feeds on its own results.
  const scale = ['double', 'float'].includes(type) ? ` * (${type})0.003` : '';
  const term = () =>
    random.either(
      () => `${element('a')} * ${element('b')}${scale}${scale}`,
      () => `(${element('a')} - ${element('b')})${scale}`,
      () => `${element('a')}${scale}`,
    );
  const sums = random.list(1, random.oneIn(3) ? 2 : 1, (index) => {
    const [name, result] = [`sum${index}`, target()];
    if (random.oneIn(2)) {
      const start = random.pick(['', `${result} = 0;`, `${result} *= 2;`]);
      return { start, step: `${result} += ${term()};`, end: random.maybe(`${result} /= 2;`, 4) };
    }
    return {
      start: `${type} ${name} = ${random.pick(['0', 'j', 'b[j]', 'c[j + 1]', 'c[j]'])};`,
      step: `${name} ${random.pick(['+=', '-='])} ${term()};`,
      end: random.pick([
        `${result} = ${name};`,
        `${result} = ${name} + a[j + 2];`,
        `total = total / 2 + ${name};`,
        `total = ${name} > total ? ${name} : total; ${result} = ${name};`,
      ]),
    };
  });
  const part = (name) => sums.map((sum) => sum[name]).join('\n');
  const inner = random.pick([
    `${counter} k = 0; k < depth; k++`,
    `${counter} k = 0; k < depth; k++`,
    `${counter} k = 1; k <= depth; k += 2`,
    `${counter} k = 0; k < j; k++`,
    `${counter} k = j; k < depth; k++`,
    'int k = depth - 1; k >= 0; k--',
  ]);
  const place = () =>
    random.either(
      () => random.int(0, 2) * CELLS,
      () => random.int(0, 40),
      () => random.int(0, 2 * CELLS),
    );
  const call = () => {
    const [a, b, c] = random.oneIn(3) ? [0, CELLS, 2 * CELLS] : [place(), place(), place()];
    const sizes = [random.int(0, 40), random.int(0, 40), SIDE - random.int(0, 3), random.int(0, 2)];
    return `@try(${[a, b, c, ...sizes].map((each) => `opaque(${each})`).join(', ')});`;
  };
  return `
    static ${type} @data[${3 * CELLS}];
    static int @key[${SIDE}];
    NOINLINE static ${type} @nest(${type} *a, ${type} *b, ${type} *c, ${type} **a_rows, ${type} **b_rows, int count, int depth, int width, int gap) {
      ${type} total = 0;
      for (${counter} j = ${random.int(0, 1)}; j < count; j++) {
        ${random.maybe('if (j == 17) continue;', 8)}
        ${part('start')}
        for (${inner}) {
          ${part('step')}
        }
        ${part('end')}
      }
      return total;
    }
    NOINLINE static void @try(int a, int b, int c, int count, int depth, int width, int gap) {
      ${type} *a_rows[${SIDE}], *b_rows[${SIDE}];
      for (int n = 0; n < ${3 * CELLS}; n++) @data[n] = mix(n, 3) % 89 + 1;
      for (int n = 0; n < ${SIDE}; n++) {
        @key[n] = mix(n, count) % ${SIDE};
        a_rows[n] = @data + a + n * ${SIDE};
        b_rows[n] = @data + b + @key[n] * ${SIDE};
      }
      ${type} total = @nest(@data + a, @data + b, @data + c, a_rows, b_rows, count, depth, width, gap);
      show_bytes("total", &total, sizeof total);
      show_bytes("data", @data, sizeof @data);
    }
    static void @run(void) {
      ${random.lines(8, 8, call)}
    }`;
}
