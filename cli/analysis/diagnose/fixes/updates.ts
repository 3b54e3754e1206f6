/** Which writes give the same result in any order, so that a reduction or a lock can fix them. */
import { associatedLoops } from '../../../toolchain/source/tokens/openmp.js';
import { isOneOf, range, type Token } from '../../../toolchain/source/tokens/token.js';
import { assignedValue, constantIn, mentions, updateOperator } from '../expressions.js';
import { lastTokenOf, tokensOf } from '../statements.js';
import { innermost, isIn, isTested, isWholeStatement, type Located, type Usage } from './usage.js';

/** A write that keeps the better of the old value and a new one. */
interface Selection {
  operator: 'max' | 'min';
  /** The values themselves are compared, and not something that is worked out from them. */
  isDirect: boolean;
}

/** The operator of the reduction that the construct's writes are, if nothing else there uses the value. */
export function reductionOperator(usage: Usage, host: Token): string | undefined {
  const uses = usage.uses.filter((use) => isIn(use, host));
  const writes = uses.filter(({ isWrite }) => isWrite);
  const reads = uses.filter(({ isWrite }) => !isWrite);
  if (writes.length === 0 || !writes.every(isWholeStatement)) return undefined;
  // A test that guards more, such as the place of a maximum, would see only its thread's copy.
  if (reads.some((read) => isTested(read) && countOf(';', innermost(read)) > 1)) return undefined;
  const before = usage.isScalar ? usage.valueBefore(host) : undefined;
  const constant = theOnly(writes.map(({ expression }) => constantIn(expression)));
  // These operators give 0 or 1, whatever else the flag started as.
  if (constant !== undefined)
    return reads.every(isTested) && before === 1 - constant ? ['&&', '||'][constant] : undefined;
  if (reads.length === 0 && (before ?? 1) <= 0 && writes.every((each) => storesCounter(each, host)))
    return 'max';

  const operatorOf = (write: Located): string | undefined => {
    const selection = selectionBy(write);
    return selection?.isDirect ? selection.operator : updateOperator(write.expression);
  };
  const isPartOf = (read: Located, write: Located): boolean =>
    write.expression.text === read.expression.text &&
    (innermost(read) === innermost(write) ||
      (isIn(write, innermost(read)) && !!selectionBy(write)));
  return reads.every((read) => writes.some((write) => isPartOf(read, write)))
    ? theOnly(writes.map(operatorOf))
    : undefined;
}

/** A lock around a dependence would hide it and leave it. */
export function commutes({ writes, constant }: Usage): boolean {
  if (constant) return !writes.some(recordsWinner);
  const kindOf = (write: Located): string | undefined => {
    const { expression } = write;
    const modular = /^\((.*)\)\s*%\s*\w+$/s.exec(assignedValue(expression))?.[1];
    if (/^\s*(\.|->)/.test(expression.rest)) return 'method';
    const rest = modular ? `= ${modular};` : expression.rest;
    return updateOperator({ ...expression, rest }) ?? selectionBy(write)?.operator;
  };
  // Members and items are updated each in its own way.
  const isLike = (write: Located, other: Located): boolean =>
    write.expression.text !== other.expression.text || kindOf(write) === kindOf(other);
  return writes.every(
    (write) =>
      (kindOf(write) !== undefined || writes.some((other) => isChosenWith(write, other))) &&
      writes.every((other) => isLike(write, other)),
  );
}

/** `if (v > best) best = v`, `best = v > best ? v : best`, or `if (a[i] > a[best]) best = i`. */
function selectionBy(write: Located): Selection | undefined {
  const bare = (text: string): string => text.replace(/[\s()]/g, '');
  const [own, assigned] = [bare(write.expression.text), bare(assignedValue(write.expression))];
  const [, choice, yes, no] = /^(.+)\?(.+):(.+)$/.exec(assigned) ?? [];
  if (choice && yes !== own && no !== own) return undefined;
  const value = (yes === own ? no : yes) ?? assigned;
  const tests = choice ? [choice] : guardsOf(write).flatMap((each) => testOf(each).split('&&'));
  for (const test of tests) {
    const [, left = '', sign, right = ''] = /^(.+?)(?<!-)([<>])=?(.+)$/.exec(bare(test)) ?? [];
    const becomes = (from: string, to: string): boolean => isWith(from, own, value, to);
    const isOwnRight = becomes(right, left);
    if (!sign || !(isOwnRight || becomes(left, right))) continue;
    const takesLarger = ((sign === '>') === isOwnRight) !== (yes === own);
    return { operator: takesLarger ? 'max' : 'min', isDirect: [left, right].includes(own) };
  }
  return undefined;
}

/** Whether putting `value` in the place of `own`, once, turns one text into the other. */
function isWith(from: string, own: string, value: string, to: string): boolean {
  for (let at = from.indexOf(own); at >= 0; at = from.indexOf(own, at + 1))
    if (from.slice(0, at) + value + from.slice(at + own.length) === to) return true;
  return false;
}

const guardsOf = ({ nesting }: Located): Token[] =>
  nesting.statements.filter(({ text }) => text === 'if');

function testOf({ next }: Token): string {
  return range(next, next?.partner)
    .map(({ text }) => text)
    .join('');
}

/** As `best.index = i` is, beside `best.value = v`. */
function isChosenWith(write: Located, other: Located): boolean {
  return !!selectionBy(other) && guardsOf(write).at(-1) === guardsOf(other).at(-1);
}

/** In `if (!found) { found = 1; place = i; }` the first thread to come decides the result. */
function recordsWinner(write: Located): boolean {
  const isVaryingSet = ({ text, previous, next }: Token): boolean =>
    text === '=' && previous?.kind === 'name' && next?.kind === 'name' && next.text !== 'true';
  return guardsOf(write).some(
    (guard) =>
      range(guard.next, guard.next?.partner).some(({ text }) => text === write.expression.name) &&
      tokensOf(guard).some(isVaryingSet),
  );
}

/** The last index that a rising loop stores is the largest, if no earlier iteration has a say in the test. */
function storesCounter(write: Located, host: Token): boolean {
  const [head, ...inner] = associatedLoops(host);
  const counter = assignedValue(write.expression);
  const text = head?.previous && inner.length === 0 ? testOf(head.previous) : '';
  const isRising =
    /=\d+;/.test(text) && [`;${counter}++)`, `;++${counter})`].some((step) => text.endsWith(step));
  const changed = range(head?.partner, lastTokenOf(host)).filter(({ next }) =>
    /^([-+*/]?=|\+\+|--)$/.test(next?.text ?? ''),
  );
  const isChangedIn = (guard: Token): boolean =>
    changed.some((each) => mentions(testOf(guard), each.text));
  return isRising && !guardsOf(write).some(isChangedIn);
}

const countOf = (symbol: string, statement: Token): number =>
  tokensOf(statement).filter((token) => isOneOf(token, symbol)).length;

function theOnly<Value>(values: Value[]): Value | undefined {
  return new Set(values).size === 1 ? values[0] : undefined;
}
