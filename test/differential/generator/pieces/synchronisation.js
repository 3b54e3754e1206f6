/** Ordered loops, scans, atomic updates, and values that pass between threads' own copies. */
import { canonicalLoop, schedule, team } from '../loops.js';
import { expression, number, SCALARS, toType, toWord } from '../values.js';

export function orderedLoop(random) {
  const size = random.int(2, 7);
  const loop = canonicalLoop(random, 'i', size * 4, 'ordered');
  const scan = [`sum += ${expression(random, ['i', 'mix(i, 3)'])};`, 'grid[0][i] = sum;'];
  const construct = random.either(
    () => `${loop.setup}
      #pragma omp parallel for ordered ${schedule(random)}
      ${loop.head()} {
        ${random.maybe(`if (mix(${loop.index}, 1) % 3 == 0) continue;`)}
        #pragma omp ordered
        sum = mix(sum, ${loop.index});
      }`,
    () => `#pragma omp parallel for ordered(2) ${random.pick(['', 'schedule(static, 1)', 'schedule(dynamic)'])}
      for (int i = 1; i < size; i++)
        for (int j = 1; j < size; j++) {
          #pragma omp ordered depend(sink: i - 1, j) depend(sink: i, j - 1)
          grid[i][j] = mix(grid[i - 1][j] + i, grid[i][j - 1] + j);
          #pragma omp ordered depend(source)
        }`,
    () => {
      const kind = random.pick(['inclusive', 'exclusive']);
      const [first, second] = kind === 'inclusive' ? scan : scan.toReversed();
      return `sum = 0;
        #pragma omp ${random.pick(['parallel for', 'simd'])} reduction(inscan, +: sum)
        for (int i = 0; i < size; i++) {\n${first}\n#pragma omp scan ${kind}(sum)\n${second}\n}`;
    },
  );
  return `
    static void @run(void) {
      word sum = 1, grid[8][8] = {{0}};
      int size = ${number(random, size)};
      ${construct}
      show("sum", sum);
      show_bytes("grid", grid, sizeof grid);
    }`;
}

export function atomics(random) {
  const cells = random.list(1, 4, (index) => {
    const type = random.pick(SCALARS);
    const name = `cells${index}`;
    const place = `${name}[k % 3]`;
    const update = random.pick([`${place} += k % 5;`, `${place}++;`, `${place} -= k % 3;`]);
    const guard = random.pick([
      'atomic',
      'atomic',
      'atomic seq_cst',
      'critical',
      'critical(@name)',
    ]);
    return { name, type, update: `#pragma omp ${guard}\n${update}` };
  });
  return `
    static void @run(void) {
      ${cells.map(({ name, type }) => `${type} ${name}[3] = {1, 2, 3};`).join('\n')}
      int next = 0, tickets[64] = {0};
      #pragma omp parallel for ${schedule(random)}
      for (int k = 0; k < ${number(random, random.int(1, 60))}; k++) {
        int ticket;
        #pragma omp atomic capture
        ${random.pick(['ticket = next++;', 'ticket = ++next;', '{ ticket = next; next += 1; }'])}
        tickets[ticket]++;
        ${cells.map(({ update }) => update).join('\n')}
      }
      ${cells.map(({ name }) => `show_bytes("${name}", ${name}, sizeof ${name});`).join('\n')}
      show_bytes("tickets", tickets, sizeof tickets);
    }`;
}

export function threadprivate(random) {
  const type = random.pick(SCALARS);
  const length = random.pick([1, 3, 100, 5000]);
  const [size, element] =
    length === 1 ? ['', ''] : [`[${length}]`, `[${random.int(0, length - 1)}]`];
  const declaration = `static ${type} @own${size}${random.maybe(' = {5}')};\n#pragma omp threadprivate(@own)`;
  const isGlobal = random.oneIn(2);
  const value = () => toType(type, `mix(round, ${random.int(1, 999)})`);
  const read = (place) => `#pragma omp for ${schedule(random)}
    for (int k = 0; k < 12; k++) out[k] = mix(out[k], ${toWord(place)});`;
  return `
    ${isGlobal ? declaration : ''}
    static void @run(void) {
      ${isGlobal ? '' : declaration}
      word out[12] = {0};
      for (int round = 0; round < opaque(2); round++) {
        @own${element} = ${value()};
        #pragma omp parallel copyin(@own) ${team(random)}
        {
          ${type} local${size} = {0};
          ${read(`@own${element}`)}
          #pragma omp single copyprivate(${random.pick(['local, @own', '@own, local'])})
          {
            local${element} = ${value()};
            @own${element} = ${value()};
          }
          ${read(`local${element} ${random.pick(['<', '!='])} @own${element} ? local${element} : @own${element}`)}
        }
        show("own", ${toWord(`@own${element}`)});
      }
      show_bytes("out", out, sizeof out);
    }`;
}
