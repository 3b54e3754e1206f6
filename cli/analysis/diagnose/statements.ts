/** Finds the statements and the OpenMP constructs around a place in the source. */
import type { Site, Sites } from '../../toolchain/ir/analysis/sites.js';
import type { SourceText } from '../../toolchain/source/text/source-texts.js';
import { hasWord, openMpWords } from '../../toolchain/source/tokens/openmp.js';
import {
  bracketsAround,
  findAhead,
  isOneOf,
  statementEnd,
  type Token,
} from '../../toolchain/source/tokens/token.js';

export interface Nesting {
  source: SourceText;
  /** The first token of each, from the function's body in. A construct starts at its directive. */
  statements: Token[];
}

// prettier-ignore
const TAKE_A_STATEMENT = [
  'parallel', 'for', 'sections', 'section', 'single', 'master', 'masked', 'critical', 'atomic', 'task',
  'taskloop', 'taskgroup', 'simd', 'teams', 'target', 'distribute', 'loop',
];

export const nameOf = (directive: Token | undefined): string =>
  openMpWords(directive)[0]?.text ?? '';

export const isConstruct = (token: Token): boolean =>
  TAKE_A_STATEMENT.includes(nameOf(token)) ||
  (nameOf(token) === 'ordered' && openMpWords(token).length === 1);

/** @param before The text of the line before the place. */
export function nestingAt(
  site: Site | undefined,
  before: string,
  sites: Sites,
): Nesting | undefined {
  const source = site && sites.sourceOf(site.file);
  if (!source) return undefined;
  const offset = source.boundsOf(site.line)[0] + before.length;
  const token = source.tokens.find(({ end }) => end > offset);
  return token && nestingOf(token, source);
}

export function nestingOf(token: Token, source: SourceText): Nesting {
  const statements: Token[] = [];
  let at = bracketsAround(token).findLast(isFunctionBody);
  for (; at; at = partHolding(at, token)) statements.push(at);
  return { source, statements };
}

/** The innermost `parallel` construct. */
export function regionOf(nesting: Nesting | undefined): Token | undefined {
  return nesting?.statements.findLast((each) => hasWord(each, 'parallel'));
}

export function lastTokenOf(statement: Token): Token | undefined {
  return statement.parts && !isConstruct(statement) ? statement : statementEnd(statement);
}

function isFunctionBody({ text, previous }: Token): boolean {
  return text === '{' && isOneOf(previous, ')', 'const', 'noexcept', 'override');
}

/** The statement directly inside this one that holds the token. */
function partHolding(statement: Token, token: Token): Token | undefined {
  const holds = (part: Token | undefined): part is Token =>
    part !== undefined && part.start <= token.start && token.start < (lastTokenOf(part)?.end ?? 0);
  if (statement.text === '{') {
    let part = statement.next;
    while (part && part.start <= token.start && !holds(part)) part = lastTokenOf(part)?.next;
    return holds(part) ? part : undefined;
  }
  const hasHead = isOneOf(statement, 'for', 'while', 'if', 'switch');
  if (!hasHead && statement.text !== 'do' && !isConstruct(statement)) return undefined;
  const first = hasHead ? statement.next?.partner?.next : statement.next;
  // The end of a statement takes in any `else` that follows it, so that part is tried first.
  const other =
    statement.text === 'if' && first?.text !== 'if' ? findAhead(first, 'else') : undefined;
  const isOwn = other && other.start < (lastTokenOf(statement)?.end ?? 0);
  return [isOwn ? other.next : undefined, first].find(holds);
}
