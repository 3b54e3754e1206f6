/** How a task gets its copy of a variable-length array, for task-arrays.ts. */
import type { TranslationUnit } from '../translation-unit.js';
import type { Edit } from '../text/edits.js';
import { hasWord } from '../tokens/openmp.js';
import type { Token } from '../tokens/token.js';
import { keepSizeOfArray } from './array-as-pointer.js';

export interface CopyRequest {
  unit: TranslationUnit;
  array: string;
  /** How many dimensions it has, up to the last whose length is variable. */
  rank: number;
  /** Makes new names unique. */
  key: string;
  directive: Token;
  /** What the task's statement, or the loop's body, follows. */
  head: Token;
  /** False for `private`. */
  keepsValues: boolean;
}

export interface Copy {
  /** Declarations around the directive, and an expression for when it is done. */
  outside: string[];
  afterwards?: string;
  /** Those of the new variables that are firstprivate. */
  passed: string[];
  /** An expression for the copied array, which the head of a loop can use. */
  whole?: string;
  /** Declarations around the task's statement. */
  inside: string[];
  edits?: Edit[];
}

/** The runtime's allocator ends the program if there is no room. */
const HEAP = `
#ifdef __cplusplus
extern "C" {
#endif
void *__openmp_allocate(unsigned long, unsigned long);
#ifdef __cplusplus
}
#endif`;

/** The first object only points at the array. Each copy of it, which clang makes for a task, owns elements. */
const HOLDER = `
template <bool> struct __keeps_values {};
template <class __Element, bool __Keeps> struct __array_copy {
  typedef __remove_cv(__remove_all_extents(__Element)) __Item;
  __Item *__items;
  unsigned long __count;
  bool __owns;
  __array_copy(const volatile void *__array, unsigned long __bytes)
      : __items((__Item *)__array), __count(__bytes / sizeof(__Item)), __owns(false) {}
  __array_copy(const __array_copy &__from) : __count(__from.__count), __owns(true) {
    __items = (__Item *)__openmp_allocate((__count + 1) * sizeof(__Item), __alignof__(__Item));
    for (unsigned long __at = 0; __at < __count; __at++)
      __make(__items + __at, __from.__items[__at], __keeps_values<__Keeps>());
  }
  ~__array_copy() {
    if (!__owns) return;
    while (__count) __items[--__count].~__Item();
    __builtin_free(__items);
  }
  static void __make(void *__place, __Item &__from, __keeps_values<true>) { ::new (__place) __Item(__from); }
  static void __make(void *__place, __Item &, __keeps_values<false>) { ::new (__place) __Item; }
};`;

/** Each task's elements are constructed when it is created, and destroyed when it ends. */
export function copyForCxx(request: CopyRequest): Copy {
  const { unit, array, key, keepsValues } = request;
  unit.headers.add('new');
  unit.declarations.add(HEAP).add(HOLDER);
  const shape = measure(request);
  const [holder, typed] = [`__copy_${key}`, `__typed_${key}`];
  const type = `__array_copy<__typeof__(*${shape.pointer}), ${String(keepsValues)}>`;
  return {
    outside: [...shape.declarations, `${type} ${holder}(${array}, sizeof ${array})`],
    passed: [...shape.names, holder],
    whole: `(*(${shape.declare('(*)')})${holder}.__items)`,
    inside: [
      `typedef ${shape.declare(typed)}`,
      `${typed} &${array} = *(${typed} *)${holder}.__items`,
    ],
  };
}

/** The task moves the saved values to an array on its own stack. */
export function copyForCTask(request: CopyRequest): Copy {
  const { array, key, keepsValues } = request;
  const shape = saveValues(request);
  const saved = `(void *)${shape.pointer}`;
  const take = `__builtin_memcpy((void *)${array}, ${saved}, sizeof ${array}), __builtin_free(${saved})`;
  return {
    outside: shape.declarations,
    passed: shape.names,
    inside: [shape.declare(array), ...(keepsValues ? [`int __taken_${key} = (${take}, 0)`] : [])],
  };
}

/**
 * A copy must last through all of a task's iterations, so the first of them puts it on the task's
 * stack with `alloca`. C has no references, so the name becomes a pointer to it. With `nogroup`
 * nothing tells when the last task has begun, and the saved values are never freed.
 */
export function copyForCLoop(request: CopyRequest): Copy | undefined {
  const { unit, array, key, directive, head, keepsValues } = request;
  const [own, self] = [`__own_${key}`, `__self_${key}`];
  const shape = saveValues(request);
  const { size, pointer } = shape;
  const edits = keepSizeOfArray(unit, head.next, array, { address: self, size });
  if (!edits) return undefined;
  const room = `__builtin_alloca(${size})`;
  const made = keepsValues ? `__builtin_memcpy(${room}, (void *)${pointer}, ${size})` : room;
  const mayFree = keepsValues && !hasWord(directive, 'nogroup');
  return {
    outside: [...shape.declarations, `void *${own} = 0`],
    afterwards: mayFree ? `__builtin_free((void *)${pointer})` : undefined,
    passed: [...shape.names, own],
    whole: `(*(${shape.declare('(*)')})${pointer})`,
    inside: [
      `${shape.declare(`(*const ${array})`, 1)} = ${own} ? ${own} : (${own} = ${made})`,
      `const void *${self} = &${array}`,
    ],
    edits,
  };
}

interface Shape {
  /** Points at the first element. */
  pointer: string;
  /** That pointer and the lengths. */
  names: string[];
  declarations: string[];
  size: string;
  /** Gives the declarator the array's type, less its first dimensions if asked. */
  declare: (declarator: string, skipped?: number) => string;
}

/** clang crashes on a variable-length type that comes into a task, so the task rebuilds it from numbers. */
function measure({ array, rank, key }: CopyRequest, start = `(void *)${array}`): Shape {
  const pointer = `__first_${key}`;
  const part = (depth: number): string => array + '[0]'.repeat(depth);
  const lengths = Array.from({ length: rank }, (_none, depth) => `__length${depth}_${key}`);
  const values = lengths.map((name, depth) => {
    const row = `sizeof ${part(depth + 1)}`;
    return `${name} = ${row} ? sizeof ${part(depth)} / ${row} : 0`;
  });
  const element = `__typeof__(${part(rank)})`;
  return {
    pointer,
    names: [pointer, ...lengths],
    declarations: [
      `${element} *${pointer} = (${element} *)${start}`,
      `unsigned long ${values.join(', ')}`,
    ],
    size: `(${lengths.join(' * ')} * sizeof *${pointer})`,
    declare: (declarator, skipped = 0) =>
      // After the typeof of an expression, a `(` would be taken for a call.
      `__typeof__(__typeof__(*${pointer})) ${declarator}${lengths
        .slice(skipped)
        .map((name) => `[${name}]`)
        .join('')}`,
  };
}

function saveValues(request: CopyRequest): Shape {
  const { unit, array, keepsValues } = request;
  if (!keepsValues) return measure(request);
  unit.declarations.add(HEAP);
  const room = `__openmp_allocate(sizeof ${array} + 1, 1)`;
  return measure(request, `__builtin_memcpy(${room}, (void *)${array}, sizeof ${array})`);
}
