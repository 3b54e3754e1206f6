/**
 * Scalars that a region reads by name while they change by other routes. A copy of one, taken when
 * the region starts, would be stale. Barriers part each write from the reads.
 */
import { schedule, team } from '../loops.js';
import { number, SCALARS, toType, toWord } from '../values.js';

/** Each gives what must come `outside` the function and `before` the region, and a way to `store`. */
const ROUTES = [
  () => ({}),
  (name) => ({ store: (value) => `${name} = ${value};` }),
  (name) => ({ store: (value) => `#pragma omp atomic write\n${name} = ${value};` }),
  (name, type) => ({
    before: `${type} *${name}_alias = &${name};`,
    store: (value) => `*${name}_alias = ${value};`,
  }),
  (name, type) => ({
    outside: `static ${type} *@${name}_kept;
      NOINLINE static void @${name}_keep(${type} *place) { @${name}_kept = place; }`,
    before: `@${name}_keep(&${name});`,
    store: (value) => `*@${name}_kept = ${value};`,
  }),
  (name, type) => ({
    before: `struct { int tag; ${type} *place; } ${name}_box = {0, &${name}};`,
    store: (value) => `*${name}_box.place = ${value};`,
  }),
  (name, type) => ({
    before: `word ${name}_address = (word)&${name};`,
    store: (value) => `*(${type} *)${name}_address = ${value};`,
  }),
  (name, type) => ({
    before: `${type} ${name}_other = 0, *${name}_either = zero ? &${name}_other : &${name};`,
    store: (value) => `*${name}_either = ${value};`,
  }),
  (name, type) => ({
    before: `${type} *${name}_found = NULL;\n#pragma omp parallel\n#pragma omp single\n${name}_found = &${name};`,
    store: (value) => `*${name}_found = ${value};`,
  }),
  (name, type) => ({
    store: (value) => `{\n${type} next = ${value};\nmemcpy(&${name}, &next, sizeof next);\n}`,
  }),
  (name) => ({ store: (value) => `#pragma omp task shared(${name})\n${name} = ${value};` }),
  (name) => ({ store: (value) => `#pragma omp parallel num_threads(1)\n${name} = ${value};` }),
  (name, type) => ({ store: () => `sscanf("41", "%${SCAN_FORMATS[type]}", &${name});` }),
];

const CXX_ROUTES = [
  (name, type) => ({
    before: `${type} &${name}_reference = ${name};`,
    store: (value) => `${name}_reference = ${value};`,
  }),
  (name, type) => ({
    before: `auto ${name}_set = [&](${type} next) { ${name} = next; };`,
    store: (value) => `${name}_set(${value});`,
  }),
];

// prettier-ignore
const SCAN_FORMATS = {
  'signed char': 'hhd', 'unsigned char': 'hhu', short: 'hd', 'unsigned short': 'hu',
  int: 'd', unsigned: 'u', long: 'ld', word: 'lu', float: 'f', double: 'lf',
};

export function sharedScalars(random, isCxx) {
  const variables = random.list(1, 3, (index) => {
    const [name, type] = [`x${index}`, random.pick(SCALARS)];
    const routes = isCxx && random.oneIn(2) ? CXX_ROUTES : ROUTES;
    return { name, type, ...random.pick(routes)(name, type) };
  });
  const all = (part) => variables.map((variable) => part(variable) ?? '').join('\n');
  const stores = () =>
    all(({ type, store }) => store?.(toType(type, `mix(round, ${random.int(1, 999)})`)));
  const read = variables.reduce((sum, { name }) => `mix(${sum}, ${toWord(name)})`, 'out[k]');
  const loop = `for (int k = 0; k < count; k++) out[k] = ${read};`;
  const reads = () => `#pragma omp for ${schedule(random)}\n${loop}`;
  const writes = () =>
    random.either(
      () => `#pragma omp single\n{\n${stores()}\n}`,
      () => `#pragma omp master\n{\n${stores()}\n}\n#pragma omp barrier`,
    );
  const rounds = 'for (int round = 0; round < opaque(2); round++)';
  const regions = random.either(
    () => `#pragma omp parallel ${team(random)}\n${rounds} {\n${reads()}\n${writes()}\n}`,
    () => `${rounds} {\n#pragma omp parallel ${team(random)}\n{\n${writes()}\n${reads()}\n}\n}`,
    () => `${rounds} {\n#pragma omp parallel for\n${loop}\n${stores()}\n#pragma omp taskwait\n}`,
    () =>
      `#pragma omp parallel\n${rounds} {\n${writes()}\n#pragma omp single\n#pragma omp parallel for\n${loop}\n}`,
  );
  return `
    ${all(({ outside }) => outside)}
    static void @run(void) {
      word out[16] = {0};
      int count = ${number(random, random.int(1, 16))};
      ${all(({ name, type }) => `${type} ${name} = ${number(random, random.int(1, 99))};`)}
      ${all(({ before }) => before)}
      ${regions}
      ${all(({ name }) => `show("${name}", ${toWord(name)});`)}
      show_bytes("out", out, sizeof out);
    }`;
}
