/** The words and clauses of a `#pragma omp`. */
import { directiveName, itemsOf, type Token } from './token.js';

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
