/** Recursion, and calls through pointers. */
import { schedule } from '../loops.js';
import { expression, number, SCALARS, toType, toWord } from '../values.js';
import { taskHint } from './tasks.js';

/** A function that calls itself several times, with effects whose order shows in the result. */
export function recursion(random) {
  const type = random.pick(SCALARS);
  const returnsStruct = random.oneIn(4);
  const result = returnsStruct ? 'struct @result' : type;
  const wrap = (value) =>
    returnsStruct
      ? `{\nstruct @result made = {${toType(type, value)}, {1, 2}};\nreturn made;\n}`
      : `return ${toType(type, value)};`;
  const unwrap = (call) => toWord(returnsStruct ? `${call}.value` : call);
  const value = () => expression(random, ['depth', 'x', 'local'], 1);
  const call = () => {
    const callee = random.pick(['@walk', '@walk', '@walk', '@walk', '@other', '@pointer']);
    const place = random.pick(['&local', 'above']);
    const text = `${callee}(depth - ${random.int(1, 2)}, ${toType(type, value())}, ${place})`;
    const statement = `{\nword got = ${unwrap(text)};\nlocal = mix(local, got);\n}`;
    return (
      random.pick(['', '', `if (${value()} % 4) `, 'for (int n = 0; n < depth % 3; n++) ']) +
      statement
    );
  };
  const effect = () =>
    random.pick([
      '',
      '',
      '@trail = mix(@trail, local);',
      '*above += depth;',
      '{\nstatic word calls;\nlocal += ++calls;\n}',
      'switch (local % 4) {\ncase 0: local += 9; break;\ncase 1: goto done;\ndefault: local ^= 5;\n}',
      'if (@pointer == @walk) local++;',
      'local += sizeof __func__ + strlen(" @walk(");',
    ]);
  const signature = (name) => `${result} ${name}(int depth, ${type} x, word *above)`;
  const linkage = random.pick(['static', 'static', '', 'static inline', 'NOINLINE static']);
  return `
    struct @result { ${type} value; long more[2]; };
    static word @trail;
    ${linkage} ${signature('@walk')};
    static ${signature('(*volatile @pointer)')} = @walk;
    static ${signature('@other')} { return @walk(depth - 1, x, above); }
    ${linkage} ${signature('@walk')} {
      word local = ${toWord('x')};
      if (depth <= 0) ${wrap(value())}
      ${random.lines(2, 3, () => `${call()}\n${effect()}`)}
      done:
      ${wrap('local')}
    }
    static void @run(void) {
      word top = 0;
      show("result", ${unwrap(`@walk(${number(random, random.int(2, 7))}, 3, &top)`)});
      show("effects", mix(top, @trail));
    }`;
}

export function taskRecursion(random) {
  const type = random.pick(SCALARS);
  const spawn = (name) => `#pragma omp task shared(${name}) ${taskHint(random, 'depth')}
    ${name} = @split(depth - ${random.int(1, 2)}, ${expression(random, ['depth', 'key'])});`;
  const tasks = `${spawn('left')}\n${spawn('right')}`;
  return `
    static ${type} @split(int depth, word key) {
      ${type} left, right;
      if (depth <= 0) return ${toType(type, 'key')};
      ${random.pick([`${tasks}\n#pragma omp taskwait`, `#pragma omp taskgroup\n{\n${tasks}\n}`])}
      return ${toType(type, `mix(${toWord('left')}, ${toWord('right')})`)};
    }
    static void @run(void) {
      #pragma omp parallel
      #pragma omp single
      show("result", ${toWord(`@split(${number(random, random.int(1, 7))}, 11)`)});
    }`;
}

export function functionPointers(random) {
  const types = random.list(1, 9, () => random.pick(SCALARS));
  const [result, member] = [random.pick(SCALARS), random.pick(SCALARS)];
  const isVariadic = random.oneIn(3);
  const names = types.map((_, index) => `p${index}`);
  const declared = types.map((type, index) => `${type} ${names[index]}`);
  const parameters = `struct @pair pair, ${isVariadic ? '...' : declared.join(', ')}`;
  const promoted = (type) => (/char|short/.test(type) ? 'int' : type.replace('float', 'double'));
  const unpack = `va_list list;
    va_start(list, pair);
    ${types.map((type, index) => `${declared[index]} = (${type})va_arg(list, ${promoted(type)});`).join('\n')}
    va_end(list);`;
  const functions = random.list(
    2,
    3,
    (index) => `
    static ${result} @f${index}(${parameters}) {
      ${isVariadic ? unpack : ''}
      return ${toType(result, `${expression(random, [...names, 'pair.first', 'pair.second'])} + ${toWord(names.at(-1))}`)};
    }`,
  );
  const values = types.map((type, index) => toType(type, `mix(k, ${index})`));
  return `
    struct @pair { ${member} first; ${random.pick(SCALARS)} second; };
    ${functions.join('\n')}
    static ${result} (*${random.maybe('const ')}@table[])(${parameters}) = {${functions.map((_, index) => `@f${index}`).join(', ')}};
    static int @order(const void *left, const void *right) {
      return (*(const word *)left > *(const word *)right) - (*(const word *)left < *(const word *)right);
    }
    static void @run(void) {
      word out[12];
      #pragma omp parallel for ${schedule(random)}
      for (int k = 0; k < 12; k++) {
        struct @pair pair = {${toType(member, 'mix(k, 77)')}, 9};
        out[k] = ${toWord(`@table[(k + zero) % ${functions.length}](pair, ${values.join(', ')})`)};
      }
      ${random.maybe('qsort(out, 12, sizeof *out, @order);')}
      show_bytes("out", out, sizeof out);
    }`;
}
