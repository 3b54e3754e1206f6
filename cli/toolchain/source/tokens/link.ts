/** Ties each token to its neighbours and its brackets. */
import { directiveName, isClosing, isOpening, type Token } from './token.js';

const PAIRS = ['()', '[]', '{}'];

export function linkTokens(tokens: Token[], directive?: Token): void {
  let open: Token | undefined;
  let previous: Token | undefined;
  /** The bracket that was open at each unfinished `#if`. */
  const conditions: (Token | undefined)[] = [];
  const uncertain = new Set<Token>();
  for (const token of tokens) {
    if (open && isClosing(token)) {
      if (PAIRS.includes(open.text + token.text) && !uncertain.has(open)) {
        open.partner = token;
        token.partner = open;
      }
      open = open.outer;
    }
    token.outer = open;
    token.directive = directive;
    token.previous = previous;
    if (previous) previous.next = token;
    previous = token;
    if (isOpening(token)) open = token;
    if (!token.parts) continue;

    linkTokens(token.parts, token);
    const name = directiveName(token) ?? '';
    // After a branch that leaves a bracket unpaired, the pairs depend on which branch is taken.
    if (/^(el|endif)/.test(name) && conditions.pop() !== open)
      for (let each = open; each; each = each.outer) uncertain.add(each);
    if (/^(el|if)/.test(name)) conditions.push(open);
  }
}
