/**
 *     int a[n] = {1, 2};    →   int a[n]; new (a) int[n]{1, 2};
 *     Cell a[n] = {x, y};   →   Cell (*shape)[n]; char bytes[sizeof *shape];
 *                               Cell (&a)[n] = bytes; Destroyer destroyer(a); new (a) Cell[n]{x, y};
 *
 * g++ lets a variable-length array have an initialiser. `new T[n]{…}` initialises by the same rules:
 * the items in order, and the rest as by `{}`. The length is still evaluated once.
 *
 * The first form keeps a true array, and asserts that to declare it runs no code. If that fails, the
 * second form is used, in which each element is constructed once and destroyed at the end of its scope.
 */
import type { TranslationUnit } from '../translation-unit.js';
import { type Edit, insertBefore, remove, replace } from '../text/edits.js';
import type { Rewrite } from '../text/source-text.js';
import { bracketsAround, isOneOf, skip, type Token } from '../tokens/token.js';
import { constructElements, lastString } from './array-elements.js';
import { quietly } from './new-code.js';
import { type Fix, macrosOf } from './problem.js';

export const INITIALISER_LIMIT =
  'cannot initialise this variable-length array. That is a limit of omp-wasm; declare it with no ' +
  'initialiser and fill it in a loop, or use a std::vector';

const RUNS_CODE = 'its elements need constructing';
const DESTROYER = `
template <class __Item> struct __array_destroyer {
  const volatile void *__begin, *__end;
  ~__array_destroyer() {
    for (__Item *__item = (__Item *)__end; __item != __begin;) (--__item)->~__Item();
  }
};`;

interface Declarator {
  name: Token;
  rank: number;
  equals?: Token;
  /** A list in braces, strings, or a macro. */
  initialiser: Token;
  /** The `,` or `;` after it. */
  end: Token;
}

/** The declarators that have the first form. */
const asTrueArrays = new WeakMap<Rewrite, Declarator>();

export const initialiseArray: Fix = (unit, { source, token, rewrite, message }) => {
  if (unit.language !== 'c++' || !source) return false;
  const failed = rewrite && asTrueArrays.get(rewrite);
  const isNew = token && message.startsWith('variable-sized object may not be initialized');
  const declarator = failed ?? (isNew ? readDeclarator(token) : undefined);
  if (!declarator || macrosOf(unit).maySpell(declarator.name)) return false;
  unit.headers.add('new');
  const made = { edits: rewriteDeclarator(unit, declarator, !failed), limit: INITIALISER_LIMIT };
  if (!failed) asTrueArrays.set(made, declarator);
  return source.rewrite(`initialiser ${declarator.name.start}`, made);
};

/** @param pointed clang points at the name, or into a length. */
function readDeclarator(pointed: Token): Declarator | undefined {
  const around = bracketsAround(pointed);
  const block = around.find(({ text }) => text === '{');
  const length = around
    .slice(0, block && around.indexOf(block))
    .findLast(({ text }) => text === '[');
  let name = length ? length.previous : pointed;
  while (name?.text === ']') name = name.partner?.previous;
  if (name?.kind !== 'name') return undefined;
  let [at, rank] = [name.next, 0];
  for (; at?.text === '['; at = skip(at)) rank++;
  while (at && isOneOf(at, ')', '(', '[', '__attribute__')) at = skip(at);
  const equals = at?.text === '=' ? at : undefined;
  const initialiser = equals ? equals.next : at;
  const end = initialiser && (initialiser.partner ?? lastString(initialiser)).next;
  // The declaration becomes several statements, which the head of a `for` could not hold.
  if (rank === 0 || !initialiser || !end || !isOneOf(end, ',', ';') || end.outer !== block)
    return undefined;
  return { name, rank, equals, initialiser, end };
}

function rewriteDeclarator(
  unit: TranslationUnit,
  declarator: Declarator,
  isTrueArray: boolean,
): Edit[] {
  const { name, rank, equals, initialiser, end } = declarator;
  const [shape, bytes, base, destroyer] = ['shape', 'bytes', 'base', 'destroyer'].map(
    (role) => `__${role}_${name.start}`,
  ) as [string, string, string, string];
  const array = name.text;
  const element = (of: string): string =>
    `__remove_all_extents(__typeof__(${of}${'[0]'.repeat(rank)}))`;
  // Later declarators get their type from a pointer that is declared beside the array.
  const hasMore = end.text === ',';
  const beside = hasMore ? `, *${base} = 0;` : ';';
  const setUp = isTrueArray
    ? `${beside} _Static_assert(__is_trivially_constructible(${element(array)}), "${RUNS_CODE}");`
    : `= 0${beside} char ${bytes}[sizeof *${shape}] __attribute__((aligned(__alignof__(${element(`(*${shape})`)})))); ` +
      `__typeof__(*${shape}) &${array} = *(__typeof__(${shape}))${bytes}; ` +
      `__array_destroyer<${element(array)} > ${destroyer} = {${bytes}, ${bytes}};`;
  if (!isTrueArray) unit.declarations.add(DESTROYER);
  const noteDone = (part: string): string =>
    isTrueArray ? '' : `${destroyer}.__end = &${part} + 1;`;
  return [
    replace(name, isTrueArray ? array : quietly(unit, `(*${shape})`)),
    ...(equals ? [remove(equals)] : []),
    insertBefore(initialiser, quietly(unit, setUp)),
    ...constructElements(unit, { array, rank, first: initialiser, noteDone }),
    replace(end, hasMore ? quietly(unit, `typedef __typeof__(*${base}) ${base}_t; ${base}_t`) : ''),
  ];
}
