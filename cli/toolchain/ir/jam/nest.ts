/** Recognises a loop whose body is one straight path, with one loop of a single block on it. */
import type { Loop } from '../analysis/loops.js';
import { type Block, calleeName, type Instruction, isMemoryAccess } from '../model/instructions.js';
import type { Value } from '../model/values.js';

export type Phi = Extract<Instruction, { opcode: 'phi' }>;

/** A conditional branch, which stays on the path if its condition has this value. */
export interface Guard {
  branch: Instruction;
  condition: Value;
  expected: boolean;
}

export interface Nest {
  outer: Loop;
  inner: Block;
  /** From the outer loop's header to its latch. */
  path: Block[];
  /** The phis of the outer header and of the inner one. */
  phis: Map<Phi, { first: Value | undefined; next: Value }>;
  /** All else on the path, in order, without the branches. */
  instructions: Instruction[];
  /** The path's branches, of which the last repeats the outer loop. */
  guards: Guard[];
  innerGuard: Guard;
  /** Looks through the phis where other paths join. */
  resolve: (value: Value) => Value;
}

/** They read no memory, and cannot fail. */
const PURE_INTRINSICS =
  /^llvm\.(fabs|sqrt|copysign|floor|ceil|trunc|abs|[su]m(in|ax)|ctpop|fsh[lr]|fpto[su]i\.sat)\./;
/** They only inform the optimiser, and are not copied. */
const HINTS = /^llvm\.(assume|experimental\.noalias\.scope\.decl)$/;
const FAST_MATH = ['fast', 'reassoc'];
const MAX_INSTRUCTIONS = 120;

export function readNest(outer: Loop, loops: readonly Loop[]): Nest | undefined {
  const [inner, ...others] = loops.filter(
    (each) => each !== outer && outer.blocks.has(each.header),
  );
  const [latch] = outer.latches;
  if (inner?.blocks.size !== 1 || others.length > 0 || !latch || outer.latches.length > 1) return;
  const path = pathThrough(outer, inner.header);
  if (path?.at(-1) !== latch) return;

  const joined = new Map<string, Value>();
  const resolve = (value: Value): Value => {
    const incoming = value.kind === 'local' && joined.get(value.text);
    return incoming ? resolve(incoming) : value;
  };
  const phis: Nest['phis'] = new Map();
  const instructions: Instruction[] = [];
  const guards: Guard[] = [];
  for (const [index, block] of path.entries()) {
    const [before, after] = [path[index - 1], path[index + 1] ?? outer.header];
    for (const each of block.instructions) {
      if (each.opcode === 'br') guards.push(...guardOf(each, after));
      else if (each.opcode !== 'phi') instructions.push(each);
      else {
        const first = incomingFrom(each, before);
        const next = incomingFrom(each, before ? block : latch);
        if (next) phis.set(each, { first, next });
        else if (first && each.result) joined.set(each.result.text, first);
      }
    }
  }
  const kept = instructions.filter((each) => !HINTS.test(calleeName(each)));
  const innerGuard = guards.find(({ branch }) => branch.block === inner.header);
  if (!innerGuard || kept.length > MAX_INSTRUCTIONS || !kept.every(isCopyable)) return;
  if (![...phis.keys()].every(isScalar)) return;
  const outerGuards = guards.filter((guard) => guard !== innerGuard);
  if (outerGuards.at(-1)?.branch.block !== latch) return;
  return {
    outer,
    inner: inner.header,
    path,
    phis,
    instructions: kept,
    guards: outerGuards,
    innerGuard,
    resolve,
  };
}

/** Undefined if there is a choice of paths, other than one that skips the inner loop. */
function pathThrough({ header, blocks }: Loop, inner: Block): Block[] | undefined {
  const leadsToInner = new Set([inner]);
  for (const block of leadsToInner)
    if (block !== header) for (const before of block.predecessors) leadsToInner.add(before);
  const path = [header];
  for (let block = header; !block.successors.includes(header);) {
    const allowed = path.includes(inner) ? blocks : leadsToInner;
    const [next, other] = block.successors.filter((each) => each !== block && allowed.has(each));
    if (!next || other || path.includes(next)) return undefined;
    path.push((block = next));
  }
  return path.includes(inner) ? path : undefined;
}

function guardOf(branch: Instruction, next: Block): Guard[] {
  const [condition, ...targets] = branch.operands;
  if (!condition || targets.length === 0) return [];
  return [{ branch, condition: condition.value, expected: branch.block.successors[0] === next }];
}

function incomingFrom({ incoming }: Phi, from: Block | undefined): Value | undefined {
  return incoming.find(({ block }) => block.kind === 'local' && block.name === from?.name)?.value;
}

function isCopyable(instruction: Instruction): boolean {
  const { opcode, flags, metadata } = instruction;
  // With these LLVM may reorder a sum, and does better.
  if (flags.some((flag) => FAST_MATH.includes(flag)) || metadata['llvm.access.group']) return false;
  if (!isScalar(instruction)) return false;
  if (isMemoryAccess(instruction))
    return flags.length === 0 && (opcode === 'load' || opcode === 'store');
  if (opcode === 'call') return PURE_INTRINSICS.test(calleeName(instruction));
  return (
    'left' in instruction ||
    'source' in instruction ||
    ['getelementptr', 'select', 'fneg'].includes(opcode)
  );
}

function isScalar(instruction: Instruction): boolean {
  const types = instruction.operands.map(({ type }) => type);
  if ('type' in instruction && instruction.opcode !== 'getelementptr') types.push(instruction.type);
  return types.every((type) => type.kind === 'ptr' || ('bits' in type && type.bits <= 64));
}
