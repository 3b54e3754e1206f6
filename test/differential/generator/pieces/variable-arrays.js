/** Variable-length arrays: on the stack, in clauses, and with g++'s initialisers. */
import { schedule, team } from '../loops.js';
import { expression, fill, SCALARS, toType, toWord } from '../values.js';
import { taskHint } from './tasks.js';

export function variableArrays(random, isCxx) {
  const type = random.pick(SCALARS);
  const value = toType(type, expression(random, ['k', 'n', 'row[n]']));
  const loop = (clause, body) =>
    `#pragma omp parallel for ${clause} ${schedule(random)} ${team(random)}\nfor (int k = 0; k < rows; k++) {\n${body}\n}`;
  const each = 'for (int n = 0; n < columns; n++)';
  const use = () =>
    random.pick([
      loop(random.pick(['', 'shared(row)', 'firstprivate(row)']), `${each} grid[k][n] = ${value};`),
      loop('private(row)', `${each} row[n] = k + n;\n${each} grid[k][n] = row[columns - 1 - n];`),
      loop('lastprivate(row)', `${each} row[n] = ${toType(type, 'mix(k, n)')};`),
      loop('reduction(max: row)', `${each} if (grid[k][n] > row[n]) row[n] = grid[k][n];`),
      loop(
        '',
        `word own[k + 1];
        for (int n = 0; n <= k; n++) own[n] = mix(n, sizeof own);
        grid[k][0] = ${toType(type, 'own[opaque(k / 2)]')};`,
      ),
      // Without its space given back in each round, this would overflow the stack.
      `for (int k = 0; k < 3000; k++) {
        volatile char scratch[columns * 1000 + k];
        scratch[k] = k;
        if (k % 7 == 0) continue;
        row[k % columns] = scratch[k];
      }`,
      isCxx ? '' : `{\n${type} (*last)[columns] = grid + rows;\nlast[-1][0] = sizeof *last;\n}`,
    ]);
  return `
    static void @run(void) {
      int rows = opaque(${random.int(1, 9)}), columns = opaque(${random.int(1, 12)});
      ${type} row[columns], grid[rows][columns];
      ${fill(random, type, 'row', 'columns')}
      for (int k = 0; k < rows; k++) memcpy(grid[k], row, sizeof row);
      ${random.lines(1, 2, use)}
      show_bytes("row", row, sizeof row);
      show_bytes("grid", grid, sizeof grid);
    }`;
}

/** The array changes, or is gone, by the time that a task reads its copy. */
export function taskArrays(random) {
  const type = random.pick(SCALARS);
  const clause = random.pick(['firstprivate(cells)', 'firstprivate(cells)', '', 'private(cells)']);
  return `
    static void @run(void) {
      word out[10] = {0};
      #pragma omp parallel ${team(random)}
      #pragma omp single
      for (int k = 0; k < 10; k++) {
        int length = opaque(${random.int(1, 30)}) + k;
        ${type} cells[length];
        for (int n = 0; n < length; n++) cells[n] = ${toType(type, 'mix(k, n)')};
        #pragma omp task ${clause} ${taskHint(random, 'k')}
        {
          ${clause.startsWith('private') ? fill(random, type, 'cells', 'length') : ''}
          for (int n = 0; n < length; n++) out[k] = mix(out[k], ${toWord('cells[n]')});
          cells[0] = 1;
          out[k] += sizeof cells;
        }
        cells[length - 1] = 0;
      }
      show_bytes("out", out, sizeof out);
    }`;
}

export function arrayInitialisers(random) {
  const scalar = random.pick([...SCALARS, 'size_t', '::size_t', 'bool']);
  const numbers = (most) =>
    random.list(0, most, () => random.pick([0, 0, 1, 1, scalar === 'bool' ? 1 : 42])).join(', ');
  const plain = { type: scalar, items: numbers(3), read: 'cells[n]' };
  const {
    outside = '',
    type,
    shape = '',
    items,
    read,
  } = random.pick([
    plain,
    plain,
    { ...plain, type: '@alias', outside: `using @alias = ${scalar};` },
    {
      ...plain,
      type: '@same<long>::type',
      outside: 'template <class T> struct @same { typedef T type; };',
    },
    {
      ...plain,
      shape: '[2]',
      items: random.list(0, 2, () => `{${numbers(2)}}`).join(', '),
      read: 'cells[n][0] * 3 + cells[n][1]',
    },
    { type: 'long', items: '++@made, ++@made', read: 'cells[n]' },
    {
      type: 'const char *',
      items: random.pick(['', 'nullptr', '"a;}", "{b"']),
      read: 'cells[n] ? cells[n][1] : 9',
    },
    {
      outside: `struct @cell { int distance = ${random.int(1, 999)}; ${scalar} other; };`,
      type: '@cell',
      items: random.pick(['', '{}', '{5, 1}', '{0}']),
      read: 'cells[n].distance + cells[n].other',
    },
    {
      outside: `struct @cell {
        long value;
        @cell(int start = 77) : value(start + ++@made) {}
        ~@cell() { @ended = mix(@ended, value); }
      };`,
      type: '@cell',
      items: numbers(2),
      read: 'cells[n].value',
    },
  ]);
  const declarator = `cells[${random.pick(['length', 'length + 0', '(length)', 'lengths[0]'])}]${shape}`;
  return `
    static long @made;
    static word @ended;
    ${outside}
    NOINLINE static word @total(int length) {
      int lengths[] = {length};
      ${type} ${declarator}${random.pick([' = ', ' = ', ''])}{${items}}${random.maybe(', *other = nullptr', 5)};
      word total = sizeof cells;
      ${random.maybe('#pragma omp parallel for reduction(+: total)', 3)}
      for (int n = 0; n < length; n++) total += mix(n, ${toWord(read.replaceAll('[n]', '[opaque(n)]'))});
      return total;
    }
    static void @run(void) {
      dirty_stack();
      show("total", @total(opaque(${random.int(3, 20)})));
      show("made", @made);
      show("ended", @ended);
    }`;
}
