/** Finds the statements and the OpenMP constructs around a place in the source. */
import type { Site, Sites } from '../../toolchain/ir/analysis/sites.js';
import { lineAt } from '../../toolchain/source/text/edits.js';
import type { SourceText } from '../../toolchain/source/text/source-texts.js';
import { hasWord, openMpWords } from '../../toolchain/source/tokens/openmp.js';
import {
  bracketsAround,
  findAhead,
  isOneOf,
  range,
  statementEnd,
  type Token,
} from '../../toolchain/source/tokens/token.js';

export interface Nesting {
  source: SourceText;
  token: Token;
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
  return { source, token, statements };
}

/** The innermost `parallel` construct. */
export function regionOf(nesting: Pick<Nesting, 'statements'> | undefined): Token | undefined {
  return nesting?.statements.findLast((each) => hasWord(each, 'parallel'));
}

export function lastTokenOf(statement: Token): Token | undefined {
  return statement.parts && !isConstruct(statement) ? statement : statementEnd(statement);
}

export const tokensOf = (statement: Token): Token[] => range(statement, lastTokenOf(statement));

export const lineOf = (source: SourceText, { start }: { start: number }): number =>
  lineAt(source.text, start);

/** The statements of a block. */
export function partsOf(block: Token): Token[] {
  const parts: Token[] = [];
  const end = block.partner?.start ?? 0;
  for (let part = block.next; part && part.start < end; part = lastTokenOf(part)?.next)
    parts.push(part);
  return parts;
}

/** Of a loop, a `switch` or a construct; of an `if`, the first branch. */
export function bodyOf(statement: Token): Token | undefined {
  if (isOneOf(statement, 'for', 'while', 'if', 'switch')) return statement.next?.partner?.next;
  return statement.text === 'do' || isConstruct(statement) ? statement.next : undefined;
}

export function branchesOf(choice: Token): [Token | undefined, Token | undefined] {
  const first = bodyOf(choice);
  // The end of a statement takes in any `else` that follows it, so that is looked for from the start.
  const other = first?.text !== 'if' ? findAhead(first, 'else') : undefined;
  return [first, other && other.start < (lastTokenOf(choice)?.end ?? 0) ? other.next : undefined];
}

function isFunctionBody({ text, previous }: Token): boolean {
  return text === '{' && isOneOf(previous, ')', 'const', 'noexcept', 'override');
}

/** The statement directly inside this one that holds the token. */
function partHolding(statement: Token, token: Token): Token | undefined {
  const holds = (part: Token | undefined): part is Token =>
    part !== undefined && part.start <= token.start && token.start < (lastTokenOf(part)?.end ?? 0);
  if (statement.text === '{') return partsOf(statement).find(holds);
  return (statement.text === 'if' ? branchesOf(statement).reverse() : [bodyOf(statement)]).find(
    holds,
  );
}
