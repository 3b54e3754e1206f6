/** The words and clauses of a `#pragma omp`. */
import { directiveName, holdsNumber, itemsOf, type Token } from './token.js';

/** The directive's name and its clauses' names: all that stands outside brackets after `omp`. */
export function openMpWords(directive: Token | undefined): Token[] {
  if (!directive || directiveName(directive) !== 'pragma' || directive.parts?.[2]?.text !== 'omp')
    return [];
  return directive.parts.slice(3).filter(({ kind, outer }) => kind === 'name' && !outer);
}

export function hasWord(directive: Token | undefined, ...words: string[]): boolean {
  return openMpWords(directive).some(({ text }) => words.includes(text));
}

/** Where clauses of this kind list the variable. */
export function listedIn(directive: Token, clause: string, variable: string): Token[] {
  return openMpWords(directive)
    .flatMap(({ text, next }) => (text === clause && next?.text === '(' ? itemsOf(next) : []))
    .flatMap((item) => (item.length === 1 && item[0]?.text === variable ? item : []));
}

/** The `(` of each loop that the directive divides, outermost first. Empty if a macro hides any. */
export function associatedLoops(directive: Token): Token[] {
  const collapse = openMpWords(directive).find(({ text }) => text === 'collapse')?.next;
  if (collapse && !holdsNumber(collapse)) return [];
  const heads: Token[] = [];
  let at = directive.next;
  do {
    while (at?.text === '{') at = at.next;
    if (at?.text !== 'for' || !at.next?.partner) return [];
    heads.push(at.next);
    at = at.next.partner.next;
  } while (heads.length < parseInt(collapse?.next?.text ?? '1'));
  return heads;
}
