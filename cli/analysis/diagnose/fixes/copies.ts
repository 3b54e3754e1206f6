/** Which clauses may give each thread a copy. A run can hide a lost value, so the text must rule it out. */
import { associatedLoops, hasWord } from '../../../toolchain/source/tokens/openmp.js';
import { isOneOf, type Token } from '../../../toolchain/source/tokens/token.js';
import { constantIn, updateOperator } from '../expressions.js';
import { bodyOf, isConstruct, nameOf, partsOf, regionOf, tokensOf } from '../statements.js';
import { isParameter, textBefore } from '../variables.js';
import { isSetBefore, surelySets } from './flow.js';
import { innermost, isIn, type Located, type Usage } from './usage.js';

const WORK = ['for', 'simd', 'taskloop', 'distribute', 'section', 'task'];

export function copyingClauses(usage: Usage, host: Token): string[] {
  const uses = usage.uses.filter((use) => isIn(use, host));
  if (!usage.staysWithThread || uses.length === 0) return [];
  const reads = uses.filter((use) => !usage.sets.includes(use.nesting.token));
  // The items that a loop writes and never reads are its results.
  if (!usage.isScalar && (usage.followsCounter || reads.length === 0)) return [];
  const isFresh = reads.every((read) => startsAnew(usage, read, host));
  if (isUsedAfter(usage, host))
    return isFresh && usage.isScalar && !usage.constant && endsSet(usage, host)
      ? ['lastprivate']
      : [];
  if (isFresh) return [...(usage.isScalar ? ['private'] : []), 'firstprivate'];
  return isRestored(usage, uses, host) || isPartialSum(usage, uses, host) ? ['firstprivate'] : [];
}

/** A global or static variable that each function sets before it reads it, or that is a partial sum. */
export function mayBeThreadPrivate(usage: Usage): boolean {
  const { uses, sets } = usage;
  const reads = uses.filter(({ nesting }) => !sets.includes(nesting.token));
  const region = regionOf(uses.at(-1)?.nesting);
  if (!isStatic(usage)) return false;
  if (region && isPartialSum(usage, uses, region)) return true;
  return (
    reads.length > 0 &&
    (usage.isScalar || uses.every((use) => !use.nesting.statements.some(isConstruct))) &&
    reads.every((read) => isSetBefore(read.nesting, sets, workAround(read)))
  );
}

/** Whether a scalar's value passes from one iteration to a later one. */
export function isCarried({ isScalar, uses, sets, constructs }: Usage): boolean {
  const loop = constructs.findLast((each) => hasWord(each, 'for'));
  const isStale = (use: Located): boolean =>
    !use.isWrite && innermost(use).text !== 'if' && !isSetBefore(use.nesting, sets, loop);
  return isScalar && !!loop && uses.some((use) => isIn(use, loop) && isStale(use));
}

/** The innermost iteration, section or task that holds a use, and also one of `others` if those are given. */
function workAround(use: Located, others = [use]): Token | undefined {
  return use.nesting.statements.findLast(
    (each) => hasWord(each, ...WORK) && others.some((other) => isIn(other, each)),
  );
}

/** The value comes from the same iteration, or the thread set it earlier and at most adds to it here. */
function startsAnew({ uses, sets }: Usage, read: Located, host: Token): boolean {
  const writes = uses.filter((use) => use.isWrite || sets.includes(use.nesting.token));
  const work = workAround(read, writes);
  if (!work || work.start < host.start) return isSetBefore(read.nesting, sets, host);
  if (isSetBefore(read.nesting, sets, work)) return true;
  const isAccumulated = writes.some((write) => isIn(write, innermost(read)));
  return isAccumulated && isSetBefore(read.nesting, sets, host);
}

/** Each iteration ends by putting back the value that the variable had before the construct. */
function isRestored(usage: Usage, uses: Located[], host: Token): boolean {
  const last = uses.at(-1) as Located;
  const { statements } = last.nesting;
  const value = constantIn(last.expression);
  return (
    usage.isScalar &&
    value !== undefined &&
    value === usage.valueBefore(host) &&
    !statements.slice(statements.indexOf(host)).some((each) => isOneOf(each, 'if', 'switch')) &&
    !skipsRest(host)
  );
}

/** It starts at zero, divided loops add to it, and then each thread adds it to a total. */
function isPartialSum(usage: Usage, uses: Located[], host: Token): boolean {
  const last = uses.at(-1) as Located;
  const isAdded = (use: Located): boolean =>
    uses.some(
      (write) => innermost(write) === innermost(use) && updateOperator(write.expression) === '+',
    );
  return (
    usage.isScalar &&
    usage.valueBefore(host) === 0 &&
    !workAround(last) &&
    /\+=?\s*$/.test(last.expression.lead) &&
    uses.slice(0, -1).every(isAdded)
  );
}

/** Whether the last iteration or section sets it, whatever the input. */
function endsSet({ sets }: Usage, host: Token): boolean {
  if (nameOf(host) === 'task') return false;
  if (hasWord(host, 'sections')) return surelySets(partsOf(host.next as Token).at(-1), sets);
  const loop = hasWord(host, 'for', 'simd', 'taskloop') && associatedLoops(host).at(-1)?.previous;
  return !!loop && !skipsRest(host) && surelySets(bodyOf(loop), sets);
}

export const skipsRest = (host: Token): boolean =>
  tokensOf(host).some(({ text }) => text === 'continue');

/** Whether the value that the construct leaves may be read: later, in the next round, or by another function. */
function isUsedAfter(usage: Usage, host: Token): boolean {
  const { declaration, around } = usage;
  if (declaration && isParameter(declaration) && declaration.previous?.text === '&') return true;
  const outside = usage.uses.filter((use) => !isIn(use, host));
  const tokens = outside.map(({ nesting }) => nesting.token);
  const sets = usage.sets.filter((set) => tokens.includes(set));
  const loops = around.filter(
    (each) =>
      isOneOf(each, 'for', 'while', 'do') &&
      each.start < host.start &&
      each.start > (declaration?.start ?? 0),
  );
  return outside.some((use) => {
    const { nesting, expression } = use;
    if (/=\s*&\s*$/.test(expression.lead)) return true;
    if (sets.includes(nesting.token)) return false;
    if (nesting.statements[0] !== around[0]) return !isSetBefore(nesting, sets);
    const later = sets.filter(({ start }) => start > host.start);
    if (nesting.token.start > host.start) return !isSetBefore(nesting, later);
    const loop = loops.findLast((each) => isIn(use, each));
    if (!loop) return false;
    // A loop's own first clause does not run again.
    const body = bodyOf(loop) ?? loop;
    const renewed = sets.filter(({ start }) => start >= body.start);
    return !isSetBefore(nesting, renewed, loop);
  });
}

function isStatic({ declaration }: Usage): boolean {
  return !!declaration && (!declaration.outer || /^static /.test(textBefore(declaration)));
}
