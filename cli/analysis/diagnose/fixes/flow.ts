/** Whether the text sets a variable before it reads it. A copy is right only where it does. */
import { findAhead, isOneOf, type Token } from '../../../toolchain/source/tokens/token.js';
import { bodyOf, branchesOf, isConstruct, type Nesting, partsOf, tokensOf } from '../statements.js';

/** The places that give the variable a value which does not depend on its old one. */
export type Sets = readonly Token[];

/** Whether a set comes first on every way to the use, from the start of the function or of `scope`. */
export function isSetBefore({ token, statements }: Nesting, sets: Sets, scope?: Token): boolean {
  const inScope = statements.slice(scope ? statements.indexOf(scope) : 0);
  return inScope.some((statement, depth) => {
    if (statement.text === '{')
      return partsOf(statement).some(
        (part) => part.start < (inScope[depth + 1]?.start ?? 0) && surelySets(part, sets, true),
      );
    return setsInHead(statement, sets).some((set) => endOfSet(set) < token.start);
  });
}

/**
 * @param trustsLoops A set anywhere in an inner loop counts, as for the place of a row's minimum.
 */
export function surelySets(statement: Token | undefined, sets: Sets, trustsLoops = false): boolean {
  if (!statement) return false;
  const holds = (part: Token | undefined): boolean => surelySets(part, sets, trustsLoops);
  if (statement.text === '{') return partsOf(statement).some(holds);
  if (isConstruct(statement)) return holds(statement.next);
  if (setsInHead(statement, sets).length > 0) return true;
  if (statement.text === 'if') return branchesOf(statement).every(holds);
  return (
    trustsLoops &&
    isOneOf(statement, 'for', 'while', 'do', 'switch') &&
    tokensOf(statement).some((token) => sets.includes(token))
  );
}

/** The sets in a simple statement, or in what comes before the body of another. */
function setsInHead(statement: Token, sets: Sets): Token[] {
  if (statement.parts || statement.text === 'do') return [];
  const end = bodyOf(statement) ?? findAhead(statement, ';');
  return sets.filter(({ start }) => statement.start <= start && start < (end?.start ?? 0));
}

/** The value that is assigned is read before the set. */
function endOfSet(set: Token): number {
  return (findAhead(set, ';', ',') ?? set.outer?.partner)?.start ?? Infinity;
}
