/** How a task gets its copy of a variable-length array, for task-arrays.ts. */
import type { Draft } from '../draft.js';
import type { Edit } from '../text/edits.js';
import { hasWord } from '../tokens/openmp.js';
import type { Token } from '../tokens/token.js';
import { keepSizeOfArray } from './array-as-pointer.js';

export interface CopyRequest {
  draft: Draft;
  array: string;
  /** How many dimensions it has. */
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
  typedef __remove_cv(__Element) __Item;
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
export function copyForCxx({ draft, array, rank, key, keepsValues }: CopyRequest): Copy {
  draft.headers.add('new');
  draft.declarations.add(HEAP).add(HOLDER);
  const [shape, holder] = [`__shape_${key}`, `__copy_${key}`];
  const type = `__array_copy<__typeof__(${array}${'[0]'.repeat(rank)}), ${String(keepsValues)}>`;
  return {
    outside: [`__typeof__(${array}) *${shape} = 0`, `${type} ${holder}(${array}, sizeof ${array})`],
    passed: [shape, holder],
    inside: [`__typeof__(*${shape}) &${array} = *(__typeof__(${shape}))${holder}.__items`],
  };
}

/** The task moves the saved values to an array on its own stack. */
export function copyForCTask(request: CopyRequest): Copy {
  const { array, key, keepsValues } = request;
  const saved = `__saved_${key}`;
  const take = `__builtin_memcpy((void *)${array}, (void *)${saved}, sizeof ${array}), __builtin_free((void *)${saved})`;
  return {
    outside: [saveValues(request, saved)],
    passed: [saved],
    inside: [
      `__typeof__(*${saved}) ${array}`,
      ...(keepsValues ? [`int __taken_${key} = (${take}, 0)`] : []),
    ],
  };
}

/**
 * A copy must last through all of a task's iterations, so the first of them puts it on the task's
 * stack with `alloca`. C has no references, so the name becomes a pointer to it. With `nogroup`
 * nothing tells when the last task has begun, and the saved values are never freed.
 */
export function copyForCLoop(request: CopyRequest): Copy | undefined {
  const { draft, array, key, directive, head, keepsValues } = request;
  const [saved, own, self] = [`__saved_${key}`, `__own_${key}`, `__self_${key}`];
  const edits = keepSizeOfArray(draft, head.next, array, {
    address: self,
    size: `sizeof *${saved}`,
  });
  if (!edits) return undefined;
  const room = `__builtin_alloca(sizeof *${saved})`;
  const made = keepsValues ? `__builtin_memcpy(${room}, (void *)${saved}, sizeof *${saved})` : room;
  const mayFree = keepsValues && !hasWord(directive, 'nogroup');
  return {
    outside: [saveValues(request, saved), `void *${own} = 0`],
    afterwards: mayFree ? `__builtin_free((void *)${saved})` : undefined,
    passed: [saved, own],
    inside: [
      `__typeof__((*${saved})[0]) *const ${array} = ${own} ? ${own} : (${own} = ${made})`,
      `const void *${self} = &${array}`,
    ],
    edits,
  };
}

function saveValues({ draft, array, keepsValues }: CopyRequest, saved: string): string {
  draft.declarations.add(HEAP);
  const room = `__openmp_allocate(sizeof ${array} + 1, 1)`;
  const value = keepsValues
    ? `__builtin_memcpy(${room}, (void *)${array}, sizeof ${array})`
    : `&${array}`;
  return `__typeof__(${array}) *${saved} = ${value}`;
}
