/** Where things lie in memory, and how addresses are made. */
import { schedule } from '../loops.js';
import { expression, fill, number, SCALARS, toType } from '../values.js';

const MEBIBYTE = 1 << 20;

/** Each element type, and its size. */
// prettier-ignore
const ELEMENTS = [
  ['char', 1], ['short', 2], ['int', 4], ['double', 8], ['struct { char tag; double value; }', 16],
  ['struct __attribute__((packed)) { char tag; int value; }', 5], ['union { char text[9]; int value; }', 12],
];

/** Arrays of one name in several scopes, some over a mebibyte. No two may overlap. */
export function statics(random) {
  const arrays = random.list(2, 4, (index) => {
    const [type, size] = random.pick(ELEMENTS);
    const bytes = random.pick([
      400,
      9000,
      MEBIBYTE - 16,
      MEBIBYTE + 16,
      random.int(MEBIBYTE, 2 * MEBIBYTE),
    ]);
    const alignment = random.pick([1, 1, 1, 64, 4096]);
    const shape = random.pick([
      `[${Math.ceil(bytes / size)}]`,
      `[4][${Math.ceil(bytes / size / 4)}]`,
    ]);
    const aligned = alignment > 1 ? ` __attribute__((aligned(${alignment})))` : '';
    return {
      declaration: `static ${type} @buffer${shape}${aligned};`,
      note: `starts[${index}] = (char *)@buffer;
        sizes[${index}] = sizeof @buffer;
        show("misaligned", (word)starts[${index}] % ${alignment});`,
    };
  });
  const global = random.oneIn(2) ? arrays[0] : undefined;
  const scopes = arrays
    .filter((array) => array !== global)
    .reduce(
      (inner, { declaration, note }) =>
        random.oneIn(2)
          ? `{\n${declaration}\n${note}\n${inner}\n}`
          : `${inner}\n{\n${declaration}\n${note}\n}`,
      '',
    );
  return `
    ${global?.declaration ?? ''}
    NOINLINE static int @is_all(const char *start, size_t size, int value) {
      return *start == value && memcmp(start, start + 1, size - 1) == 0;
    }
    static void @run(void) {
      char *volatile starts[${arrays.length}];
      size_t sizes[${arrays.length}];
      ${global?.note ?? ''}
      ${scopes}
      ${random.maybe('#pragma omp parallel for')}
      for (int n = 0; n < opaque(${arrays.length}); n++)
        memset(starts[n], starts[n][0] + starts[n][sizes[n] - 1] + n + 1, sizes[n]);
      for (int n = 0; n < opaque(${arrays.length}); n++) show("intact", @is_all(starts[n], sizes[n], n + 1));
    }`;
}

/** Accesses in which one term of the address is negative or huge, though the sum is in the array. */
export function offsets(random) {
  const type = random.pick(SCALARS);
  const bias =
    random.pick([1, 40, 5000, 300000, 2 ** 28, 2 ** 31 - 200, 2 ** 32, 2 ** 33 + 8]) *
    random.pick([1, -1]);
  const small = () => random.int(0, 20);
  const place = () =>
    random.either(
      () => `middle[-${small()}]`,
      () => `middle[i - ${small()}]`,
      () => `middle[${small()} - i]`,
      () => `end[-1 - i - ${small()}]`,
      () => `*(end - ${1 + small()})`,
      () => `middle[minus + ${small()}]`,
      () => `middle[far + i + ${bias + small()}l]`,
      () => `*(${type} *)(address + (i + ${bias + small()}l) * sizeof(${type}))`,
      () => `middle[(int)(wrapped + ${small()}u)]`,
      () => `middle[(signed char)(i * 37) / 4]`,
    );
  const storage = random.pick([
    `static ${type} data[128];`,
    `${type} data[128];`,
    `${type} *data = (${type} *)__builtin_alloca(opaque(128) * sizeof(${type}));`,
  ]);
  return `
    NOINLINE static void @shuffle(${type} *middle, ${type} *end, int minus, long far, word address, unsigned wrapped) {
      for (${random.pick(['int', 'long'])} i = ${random.pick(['0', '-minus % 5'])}; i < ${number(random, random.int(5, 30))}; i++) {
        ${random.lines(1, 4, () => `${place()} = ${toType(type, expression(random, ['i', place(), place()], 1))};`)}
        ${random.maybe(random.pick(['middle--;', 'end--;', 'minus++;', 'address -= sizeof *end;']).replace(/^/, 'if (i % 4 == 0) '))}
      }
    }
    static void @run(void) {
      ${storage}
      ${fill(random, type, 'data', 'opaque(128)')}
      @shuffle(data + 64 + zero, data + 128 + zero, opaque(-${small()}), zero - ${`(${bias}l)`},
        (word)(data + 64 + zero) - (${bias}l) * sizeof *data, opaque(-${small()}));
      show_bytes("data", data, 128 * sizeof *data);
    }`;
}

/** Blocks that one thread allocates, and that others grow, check and free. */
export function heap(random) {
  const size = () => `1 + mix(k, ${random.int(1, 999)}) % ${random.pick([24, 300, 5000, 150000])}`;
  const each = (body) =>
    `#pragma omp for ${schedule(random)}\nfor (int k = 0; k < opaque(16); k++) {\n${body}\n}`;
  const check =
    'out[k] = mix(out[k], blocks[k][0] + blocks[k][sizes[k] / 2] + blocks[k][sizes[k] - 1]);';
  const mark = 'memset(blocks[k], k + 1, sizes[k]);';
  const replace = () =>
    random.pick([
      `free(blocks[k]);\nsizes[k] = ${size()};\nblocks[k] = (char *)calloc(sizes[k], 1);\n${check}`,
      `size_t size = ${size()};
        blocks[k] = (char *)realloc(blocks[k], size);
        if (size < sizes[k]) sizes[k] = size;
        ${check}
        sizes[k] = size;`,
      `free(blocks[k]);
        sizes[k] = 64 * (1 + k);
        blocks[k] = (char *)aligned_alloc(64, sizes[k]);
        out[k] += ((word)blocks[k] + zero) % 64;`,
    ]);
  return `
    static void @run(void) {
      char *blocks[16];
      word sizes[16], out[16] = {0};
      #pragma omp parallel
      {
        ${each(`sizes[k] = ${size()};\nblocks[k] = (char *)malloc(sizes[k]);\n${mark}`)}
        ${random.lines(1, 2, () => each(`${check}\n${replace()}\n${mark}`))}
        ${each(`${check}\nfree(blocks[k]);`)}
      }
      show_bytes("out", out, sizeof out);
    }`;
}
