/** Sequential loop nests whose stores collide, so that the result depends on their order. */
import { schedule } from '../loops.js';
import { expression, SCALARS, toType, toWord } from '../values.js';

const MARGIN = 8;

export function loopNest(random) {
  const [rows, columns] = [random.int(4, 24), random.int(9, 40)];
  const cells = rows * columns;
  const type = random.pick(SCALARS);
  const slots = random.pick([columns, cells >> 2, cells >> 2, cells >> 1]);
  const near = () => random.int(-3, 3);
  const indirect = () => `@key[i][j] % ${slots}`;
  const index = () =>
    random.either(
      indirect,
      indirect,
      () => `@key[j % ${rows}][i % ${columns}] % ${slots}`,
      () => `i * ${columns} + j + ${near()}`,
      () => `j * ${rows} + i + ${near()}`,
      () => `i + j + ${near()}`,
      () => `${rows} + j - i`,
      () => `(i * ${random.int(2, 9)} + j * ${random.int(2, 9)}) % ${slots}`,
      () => random.pick(['i', 'j', `j + ${near()}`]),
    );
  const element = () => `${random.pick(['a', 'b'])}[${index()}]`;
  const statement = () => {
    const reads = random.list(0, 2, element);
    const value = expression(random, ['i', 'j', 'i * 100 + j', ...reads]);
    return random.either(
      () => `${element()} = ${toType(type, `${value} + i * 100 + j`)};`,
      () => `a[${indirect()}] = ${toType(type, 'i * 100u + j')};`,
      () =>
        `{\n${type} *p = &${element()};\n*p = ${toType(type, `${toWord('*p')} * 3 + ${value}`)};\n}`,
      () =>
        `if (${expression(random, ['i', 'j', element()], 1)} & 2) ${element()} = ${toType(type, value)};`,
      () => `sum ${random.pick(['+=', '^=', '= sum * 3 +'])} ${value};`,
    );
  };
  // A perfect nest around one store is the kind that an optimiser is keenest to reorder.
  const isPerfect = random.oneIn(2);
  const body = isPerfect
    ? `a[${random.either(indirect, indirect, index)}] = ${toType(type, 'i * 100u + j')};`
    : random.lines(1, 3, statement);
  const head = (name, count) =>
    random.oneIn(5)
      ? `for (int ${name} = ${count} - 1; ${name} >= 0; ${name}--)`
      : `for (${random.pick(['int', 'int', 'long'])} ${name} = 0; ${name} < ${count}; ${name}++)`;

  // With one array and a shift, `a` and `b` overlap. With two, they may be declared not to.
  const overlaps = random.oneIn(3);
  const qualifier = overlaps ? '' : random.maybe('__restrict', 1 + Number(random.oneIn(2)));
  const second = overlaps ? `@data[copy][0] + ${MARGIN + near()}` : `@data[copy][1] + ${MARGIN}`;
  const length = cells + rows + columns + 2 * MARGIN;
  return `
    static int @key[${rows}][${columns}];
    static ${type} @data[2][2][${length}];
    NOINLINE static word @nest(${type} *${qualifier} a, ${type} *${qualifier} b, int rows, int columns) {
      word total = 0;
      ${head('i', random.oneIn(5) ? rows : 'rows')} {
        word sum = 0;
        ${head('j', random.oneIn(5) ? columns : 'columns')} {
          ${body}
        }
        total = total * 5 + sum;
        ${isPerfect ? '' : random.maybe(`b[i] = ${toType(type, 'total')};`, 4)}
      }
      return total;
    }
    static void @run(void) {
      word totals[2];
      for (int n = 0; n < opaque(${cells}); n++) @key[n / ${columns}][n % ${columns}] = mix(n, n * n) % 9973;
      for (int n = 0; n < opaque(${4 * length}); n++)
        @data[n & 1][n >> 1 & 1][n >> 2] = ${toType(type, 'mix(n, 1)')};
      ${random.maybe(`#pragma omp parallel for ${schedule(random)}`, 3)}
      for (int copy = 0; copy < 2; copy++)
        totals[copy] = @nest(@data[copy][0] + ${MARGIN}, ${second}, opaque(${rows}), opaque(${columns}));
      show_bytes("totals", totals, sizeof totals);
      show_bytes("data", @data, sizeof @data);
    }`;
}
