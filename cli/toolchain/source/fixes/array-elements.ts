/**
 * The statements that construct a variable-length array's elements, for array-initialiser.ts.
 *
 *     a[n][m] = {{1, 2}, {3}}   →   new (a[0]) int[m]{1, 2}; new (a[1]) int[m]{3};
 *                                   new (a[2]) int[(n - 2) * m]{};
 *     a[n][m] = {1}             →   new (a) int[n * m]{1};
 *     a[n][2] = {1, 2, 3}       →   new (a) int[n][2]{1, 2, 3};
 *
 * `new` takes only one variable length, so rows are made one by one, or the array is taken as flat
 * where that gives each item the same place. The last form compiles only if the rows are constant.
 */
import type { TranslationUnit } from '../translation-unit.js';
import { type Edit, insertAfter, insertBefore, remove } from '../text/edits.js';
import { itemsOf, range, type Token } from '../tokens/token.js';
import { quietly } from './new-code.js';
import { macrosOf } from './problem.js';

export interface ArrayPart {
  /** An expression for the array, or for one of its rows. */
  array: string;
  rank: number;
  /** The `{` of its initialiser, the first of its strings, or a macro. */
  first: Token;
  /** A statement that notes that all is constructed up to the end of this part. */
  noteDone: (part: string) => string;
}

export function constructElements(unit: TranslationUnit, part: ArrayPart): Edit[] {
  const { array, rank, first, noteDone } = part;
  const element = array + '[0]'.repeat(rank);
  const construct = (type: string, from = '0'): string =>
    `if (sizeof ${array} > ${from}) { typedef __typeof__(${type}) __Item; ` +
    `::new ((void *)((char *)${array} + ${from})) __Item[(sizeof ${array} - ${from}) / sizeof(__Item)]`;
  const done = `; ${noteDone(array)} }`;

  if (!first.partner) {
    const isList = macrosOf(unit)
      .reachedFrom([first])
      .some(({ text }) => text === '{');
    return [
      insertBefore(first, quietly(unit, construct(`${array}[0]`) + (isList ? '' : '{'))),
      insertAfter(lastString(first), quietly(unit, (isList ? '' : '}') + done)),
    ];
  }
  const items = itemsOf(first);
  const rows = items.flatMap(([open, ...rest]) =>
    open?.text === '{' && open.partner === rest.at(-1) ? open : [],
  );
  if (rank === 1 || rows.length === 0 || rows.length < items.length) {
    const isFlat = items.length <= 1 && !mayHideBraces(unit, items.flat());
    return [
      insertBefore(first, quietly(unit, construct(isFlat ? element : `${array}[0]`))),
      insertAfter(first.partner, quietly(unit, done)),
    ];
  }
  const commas = range(first, first.partner).filter(
    ({ text, outer }) => text === ',' && outer === first,
  );
  const rest = construct(element, `${rows.length} * sizeof ${array}[0]`);
  return [
    ...[first, ...commas, first.partner].map(remove),
    ...rows.flatMap((row, at) =>
      constructElements(unit, { ...part, array: `${array}[${at}]`, rank: rank - 1, first: row }),
    ),
    insertAfter(first.partner, quietly(unit, `${rest}{}${done}`)),
  ];
}

function mayHideBraces(unit: TranslationUnit, item: Token[]): boolean {
  const hidden = macrosOf(unit).reachedFrom(item);
  return item.some(({ parts }) => parts) || hidden.some(({ text }) => text === '{' || text === ',');
}

export function lastString(first: Token): Token {
  return first.next?.kind === 'string' ? lastString(first.next) : first;
}
