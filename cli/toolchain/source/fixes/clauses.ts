/** Takes things out of a `#pragma omp`, and leaves its commas right. */
import { type Edit, remove } from '../text/edits.js';
import type { SourceText } from '../text/source-text.js';
import { itemsOf, range, type Token } from '../tokens/token.js';

export function removeClause(source: SourceText, name: Token): Edit[] {
  return removeWithComma(source, name, name.next?.text === '(' ? name.next.partner : name);
}

/** The clause goes too if this was its last variable. */
export function removeVariable(source: SourceText, variable: Token): Edit[] {
  const open = variable.outer;
  if (!open?.previous || source.isReplaced(variable)) return [];
  const isLast = itemsOf(open)
    .flat()
    .every((each) => each === variable || source.isReplaced(each));
  return isLast ? removeClause(source, open.previous) : removeWithComma(source, variable, variable);
}

function removeWithComma(source: SourceText, first: Token, last = first): Edit[] {
  const nearest = (from: Token, way: 'previous' | 'next'): Token | undefined => {
    let at = from[way];
    while (at && source.isReplaced(at)) at = at[way];
    return at;
  };
  const comma = [nearest(first, 'previous'), nearest(last, 'next')].find(
    (each) => each?.text === ',',
  );
  return [...range(first, last), ...(comma ? [comma] : [])].map(remove);
}
