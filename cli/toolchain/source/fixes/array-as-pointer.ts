/**
 * Proves that a statement means the same when an array's name is a pointer to its first element.
 *
 *     sizeof a   →   (&a == address ? size : sizeof a)
 *
 * That is the one use which is changed. The test is there because an inner `a` may hide ours.
 */
import type { TranslationUnit } from '../translation-unit.js';
import { type Edit, insertAfter, insertBefore } from '../text/edits.js';
import { hasWord } from '../tokens/openmp.js';
import { directiveName, isOneOf, range, statementEnd, type Token } from '../tokens/token.js';
import { quietly } from './new-code.js';
import { macrosOf } from './problem.js';

/** Words whose operand stays an array. */
const SEES_ARRAYS = /^(sizeof|typeof.*|alignof|_[A-Z_].*)$/;

/**
 * Returns undefined if there is no proof.
 * @param ours Expressions for the pointer's own address, and for the array's size.
 */
export function keepSizeOfArray(
  unit: TranslationUnit,
  first: Token | undefined,
  array: string,
  ours: { address: string; size: string },
): Edit[] | undefined {
  const macros = macrosOf(unit);
  const last = statementEnd(first);
  const written = range(first, last);
  const hidden = macros.reachedFrom(written.flatMap((token) => token.parts ?? token));
  if (!last || [...written, ...hidden].some((token) => mayCopy(token, array))) return undefined;
  const isCall = (open: Token | undefined): boolean => {
    const callee = open?.text === '(' ? open.previous : undefined;
    return callee?.kind === 'name' && !SEES_ARRAYS.test(callee.text) && !macros.has(callee.text);
  };
  const becomesPointer = ({ previous, next, outer }: Token): boolean =>
    isOneOf(next, '[', '->') ||
    isOneOf(previous, '.', '->', '*', '=', '+', '-') ||
    (isOneOf(previous, '(', ',') && isOneOf(next, '+', '-')) ||
    (isOneOf(previous, '(', ',') && isOneOf(next, ')', ',') && isCall(outer));

  const edits: Edit[] = [];
  for (const use of [...written, ...hidden]) {
    if (use.text !== array || becomesPointer(use)) continue;
    const isBracketed = use.previous?.text === '(' && use.next?.text === ')';
    const [word, end] = isBracketed ? [use.previous?.previous, use.next] : [use.previous, use];
    if (word?.text !== 'sizeof' || !end || use.directive || macros.maySpell(use)) return undefined;
    const test = `((const void *)&${array} == ${ours.address} ? ${ours.size} :`;
    edits.push(insertBefore(word, quietly(unit, test)), insertAfter(end, quietly(unit, ')')));
  }
  return edits;
}

/** An inner construct would copy the pointer where the array is meant. */
function mayCopy(token: Token, array: string): boolean {
  return (
    token.text === '_Pragma' ||
    directiveName(token) === 'include' ||
    hasWord(token, 'task', 'taskloop', 'target', 'default') ||
    (token.parts ?? []).some(({ text }) => text === array)
  );
}
