/**
 * Data clauses for a loop or for sections. Each maker takes a variable's name, and returns the code
 * that goes `before` the construct, its `clause`, the `use` in an iteration, and the code `after`.
 * An iteration has its number in `k`, and may store in `out[k]`.
 */
import {
  expression,
  fill,
  INTEGERS,
  isFloating,
  number,
  SCALARS,
  toType,
  toWord,
} from './values.js';

const value = (random) => expression(random, ['k', 'mix(k, 5)']);
const record = (operand) => `out[k] = mix(out[k], ${toWord(operand)});`;
const print = (name) => `show_bytes("${name}", &${name}, sizeof ${name});`;

export function privateCopy(random, name) {
  const type = random.pick(SCALARS);
  const [size, place] = random.pick([
    ['', name],
    ['[3]', `${name}[k % 3]`],
  ]);
  return {
    before: `${type} ${name}${size} = {7};`,
    clause: `private(${name})`,
    use: `${place} = ${toType(type, value(random))};\n${record(place)}`,
    after: '',
  };
}

export function firstprivate(random, name) {
  const type = random.pick(SCALARS);
  const length = random.int(1, 9);
  const [before, place] = random.pick([
    [`${type} ${name} = ${number(random, random.int(-99, 99))};`, name],
    [`${type} ${name}[${length}];\n${fill(random, type, name, length)}`, `${name}[k % ${length}]`],
    [`struct { char tag; ${type} part; } ${name} = {1, ${length}};`, `${name}.part`],
  ]);
  return { before, clause: `firstprivate(${name})`, use: record(place), after: '' };
}

export function lastprivate(random, name) {
  const type = random.pick(SCALARS);
  const isArray = random.oneIn(3);
  const places = isArray ? [`${name}[0]`, `${name}[1]`] : [name];
  return {
    before: `${random.maybe('static ', 4)}${type} ${name}${isArray ? '[2]' : ''} = {3};`,
    clause: `lastprivate(${name})`,
    use: places.map((place) => `${place} = ${toType(type, value(random))};`).join('\n'),
    after: print(name),
  };
}

/** The first iteration always assigns, as the result is otherwise unspecified. */
export function conditionalLastprivate(random, name) {
  const type = random.pick(SCALARS);
  const assign = (condition) => `if (${condition}) ${name} = ${toType(type, value(random))};`;
  const rarely = () => `mix(k, ${random.int(1, 999)} + round) % ${random.int(2, 20)} == 0`;
  return {
    before: `${type} ${name} = 3;`,
    clause: `lastprivate(conditional: ${name})`,
    use: `${assign(`k == 0 || ${rarely()}`)}\n${random.maybe(assign(rarely()))}`,
    after: print(name),
  };
}

export function linear(random, name) {
  const step = random.pick([1, 2, 5, -3]);
  const clause = `linear(${name}: ${random.pick([step, `${name}_step`])})`;
  const declareStep = `${random.pick(['int', 'long'])} ${name}_step = ${number(random, step)};`;
  if (random.oneIn(4)) {
    const place = `${name} - ${name}_space`;
    return {
      before: `${declareStep}\nstatic double ${name}_space[1400];\ndouble *${name} = ${name}_space + 500;`,
      clause,
      use: `${record(place)}\n${name} += ${step};`,
      after: `show("${name}", ${place});`,
    };
  }
  return {
    before: `${declareStep}\n${random.pick(['int', 'long', 'unsigned', 'short'])} ${name} = ${number(random, random.int(0, 50))};`,
    clause,
    use: `${record(name)}\n${name} += ${step};`,
    after: print(name),
  };
}

/** A reduction's operator and type, and a statement that combines a value into a place. */
export function reducer(random) {
  const operator = random.pick(['+', '+', '+', '-', '*', '&', '|', '^', '&&', '||', 'min', 'max']);
  const wraps = ['unsigned', 'word'];
  const types = { '+': [...wraps, 'int', 'long', 'float', 'double'], '*': wraps, min: SCALARS };
  const type = random.pick(types[{ '-': '+', max: 'min' }[operator] ?? operator] ?? INTEGERS);
  const combine = (place, operand) => {
    const typed = toType(type, operand);
    if (operator === 'min' || operator === 'max')
      return `if (${typed} ${operator === 'min' ? '<' : '>'} ${place}) ${place} = ${typed};`;
    if (operator === '&&') return `${place} = ${place} && ${operand} % 61 != 7;`;
    if (operator === '||') return `${place} = ${place} || ${operand} % 61 == 7;`;
    if (operator === '*') return `${place} *= ${typed} | 1;`;
    if (operator === '&') return `${place} &= (${type})~(1ul << ${operand} % 64);`;
    if (operator === '|') return `${place} |= (${type})(1ul << ${operand} % 64);`;
    const mayOverflow = operator !== '^' && !wraps.includes(type) && !isFloating(type);
    return `${place} ${operator}= ${mayOverflow ? `(short)${operand}` : typed};`;
  };
  const start = { '&': -1, '&&': 1, '||': 0 }[operator] ?? random.int(1, 99);
  return { operator, type, combine, start: `(${type})${start}` };
}

export function reduction(random, name) {
  const { operator, type, combine, start } = reducer(random);
  return {
    before: `${random.maybe('static ', 5)}${type} ${name};\n${name} = ${start};`,
    clause: `reduction(${operator}: ${name})`,
    use: combine(name, value(random)),
    after: print(name),
  };
}

export function arrayReduction(random, name) {
  const { operator, type, combine, start } = reducer(random);
  const [offset, length] = [random.pick([0, 0, 1, 3]), random.int(1, 6)];
  const size = offset + length + random.int(0, 2);
  const isPointer = random.oneIn(2);
  const array = isPointer ? `${name}_space` : name;
  const section = `[${number(random, offset)}:${name}_length]`;
  return {
    before: `${type} ${array}[${size}]${isPointer ? `, *${name} = ${array}` : ''};
      ${random.maybe('const ')}int ${name}_length = ${number(random, length)};
      for (int n = 0; n < ${size}; n++) ${name}[n] = ${start};`,
    clause: `reduction(${operator}: ${name}${isPointer ? section : random.maybe(section)})`,
    use: combine(`${name}[${offset} + k % ${length}]`, value(random)),
    after: print(array),
  };
}

/** The parts of several clauses, joined. */
export function clausesFrom(random, makers, most = 3) {
  const all = random.list(1, most, (index) => random.pick(makers)(random, `v${index}`));
  const join = (part, separator = '\n') => all.map((each) => each[part]).join(separator);
  return {
    before: join('before'),
    clause: join('clause', ' '),
    use: join('use'),
    after: join('after'),
  };
}
