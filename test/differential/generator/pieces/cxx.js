/** What only C++ brings into a region. These use no C++ header, as those are slow to compile. */
import { schedule, team } from '../loops.js';
import { expression, number, SCALARS, toType, toWord } from '../values.js';
import { taskHint } from './tasks.js';

/** A class that owns memory and counts its live objects, so that a missed constructor shows. */
const BOX = `
  static int @alive;
  struct @box {
    word *value;
    @box(word start = 0) : value(new word(start)) { __atomic_add_fetch(&@alive, 1, __ATOMIC_RELAXED); }
    @box(const @box &other) : @box(*other.value) {}
    @box &operator=(const @box &other) { *value = *other.value; return *this; }
    ~@box() { delete value; __atomic_sub_fetch(&@alive, 1, __ATOMIC_RELAXED); }
  };`;

export function objects(random) {
  const value = expression(random, ['k', 'mix(k, 2)']);
  const [clause, use] = random.pick([
    ['firstprivate(box)', `out[k] = *box.value + ${value};`],
    ['private(box)', `*box.value = ${value};\nout[k] = *box.value;`],
    ['lastprivate(box)', `*box.value = ${value};`],
    ['firstprivate(box) lastprivate(box)', 'if (k == count - 1) *box.value += 5;'],
    ['reduction(join: box)', `*box.value += ${value};`],
    ['firstprivate(boxes)', 'out[k] = *boxes[k % 2].value;'],
    ['reduction(+: member)', `member += ${value};`],
    ['firstprivate(member)', 'out[k] = member + k;'],
    ['', `#pragma omp task firstprivate(box) ${taskHint(random, 'k')}\nout[k] = *box.value += k;`],
    ['', 'out[k] = [&, k] { return member + *box.value + k; }();'],
  ]);
  const loop = `#pragma omp parallel for ${clause} ${schedule(random)} ${team(random)}
    for (Index k = 0; k < count; k++) {\n${use}\n}`;
  return `${BOX}
    #pragma omp declare reduction(join: @box: *omp_out.value += *omp_in.value) initializer(omp_priv = @box(0))
    template <class Index> struct @worker {
      word member = 3, out[20] = {};
      void work(@box ${random.maybe('&')}box, Index count) {
        @box boxes[2] = {7, 8};
        ${loop}
        show("box", *box.value + member);
        show_bytes("out", out, sizeof out);
      }
    };
    static void @run(void) {
      {
        @box box(${random.int(1, 99)});
        @worker<${random.pick(['int', 'long', 'unsigned', 'size_t'])}>().work(box, ${number(random, random.int(1, 20))});
        show("original", *box.value);
      }
      show("alive", @alive);
    }`;
}

export function bindings(random) {
  const [first, second] = [random.pick(SCALARS), random.pick(SCALARS)];
  const binding = `${random.pick(['auto', 'auto &', 'auto &&'])} [left, right]`;
  const value = expression(random, ['k', 'left', 'right']);
  const use = random.pick([
    `#pragma omp parallel for reduction(+: sum) ${schedule(random)}\nfor (int k = 0; k < 9; k++) sum += ${value};`,
    `#pragma omp parallel\n#pragma omp single\nleft = ${toType(first, `${toWord('right')} + 1`)};`,
    `#pragma omp parallel\n#pragma omp single\nfor (int k = 0; k < 4; k++) {
      #pragma omp task
      #pragma omp atomic
      sum += ${value};
    }`,
  ]);
  const rest = `${use}\nsum = mix(sum, ${toWord('left')});`;
  return `
    struct @pair { ${first} first; ${second} second; };
    static void @run(void) {
      @pair pairs[3] = {{1, 2}, {30, 40}, {${random.int(0, 99)}, ${random.int(0, 99)}}};
      word sum = 0;
      ${random.pick([`for (${binding} : pairs) {\n${rest}\n}`, `${binding} = pairs[opaque(2)];\n${rest}`])}
      #pragma omp parallel for reduction(+: sum)
      for (const @pair &pair : pairs) sum += ${toWord('pair.first')};
      show("sum", sum);
    }`;
}

/** Exceptions that unwind through recursion, and are caught in the iteration that threw them. */
export function exceptions(random) {
  return `${BOX}
    static word @descend(int depth, word key) {
      ${random.maybe('@box guard(key);')}
      if (key % ${random.int(5, 30)} == 0) throw ${random.pick(['key', '@box(key)', '(int)depth'])};
      if (depth == 0) return key;
      word left = @descend(depth - 1, mix(key, 1));
      return left + @descend(depth - 1, mix(key, 2));
    }
    static void @run(void) {
      word out[8];
      #pragma omp parallel for ${schedule(random)}
      for (int k = 0; k < 8; k++) {
        try {
          out[k] = @descend(${number(random, random.int(1, 4))}, mix(k, 9));
        } catch (const @box &box) {
          out[k] = *box.value;
        } catch (word key) {
          out[k] = key + 1;
        } catch (...) {
          out[k] = 2;
        }
      }
      show_bytes("out", out, sizeof out);
      show("alive", @alive);
    }`;
}
