/** Finds the innermost loops that run to their end without synchronising, and counts their iterations. */
import { findLoops, type Loop } from '../../../../toolchain/ir/analysis/loops.js';
import type { Body } from '../../../../toolchain/ir/model/body.js';
import {
  type Block,
  calleeName,
  type Instruction,
  isCall,
  isMemoryAccess,
} from '../../../../toolchain/ir/model/instructions.js';
import { isZero, type Limit, type Progressions } from './progressions.js';

export interface SimpleLoop extends Loop {
  /** The only block that leads into it, the only one that leaves it, and where that one goes. */
  before: Block;
  latch: Block;
  after: Block;
  /** In the order of the text. */
  instructions: Instruction[];
  /** The blocks that every iteration runs. */
  certain: Set<Block>;
}

/** The number of the last iteration, counted from zero, if the limits hold. */
export interface Count {
  last: string;
  limits: Limit[];
}

/** With 32-bit steps, no `first + k * step` can then wrap in 64 bits. */
const MAX_LAST = 2n ** 30n;
/** A shorter loop is quicker with a check at each access. */
const MIN_LAST = 7n;
const MAX_INSTRUCTIONS = 500;

const PLAIN_CALLS = [
  /^__diagnose_((read|write)\d?|check_\w+|iteration|tick|unset)$/,
  /^llvm\.(?!trap|debugtrap|ubsantrap|stack|wasm\.(re)?throw|wasm\.memory)/,
  /^(a?(sin|cos|tan)h?|atan2|exp2?|expm1|log(2|10|1p)?|pow|sqrt|cbrt|hypot|fmod|fmin|fmax|erfc?)f?$/,
];
const OPPOSITES: Partial<Record<string, string>> = {
  eq: 'ne',
  lt: 'ge',
  le: 'gt',
  gt: 'le',
  ge: 'lt',
};
const MIRRORS: Partial<Record<string, string>> = {
  ne: 'ne',
  lt: 'gt',
  le: 'ge',
  gt: 'lt',
  ge: 'le',
};

export function findSimpleLoops(body: Body): SimpleLoop[] {
  return findLoops(body).flatMap((loop) => {
    const { header, latches, blocks } = loop;
    const isOutside = (block: Block): boolean => !blocks.has(block);
    const [latch] = latches;
    const [before, ...entries] = header.predecessors.filter(isOutside);
    const [after, ...exits] = [...blocks].flatMap(({ successors }) => successors.filter(isOutside));
    if (!latch || !before || !after || latches.length + entries.length + exits.length > 1)
      return [];
    if (!latch.successors.includes(after) || before.name === '' || body.padOf(header)) return [];
    if ([before, latch].some((block) => block.instructions.at(-1)?.opcode !== 'br')) return [];
    const instructions = [...blocks].flatMap((block) => block.instructions);
    if (instructions.length > MAX_INSTRUCTIONS || !instructions.every(isPlain)) return [];
    const certain = findCertainBlocks(loop, latch);
    instructions.sort((a, b) => a.index - b.index);
    return certain ? { ...loop, before, latch, after, instructions, certain } : [];
  });
}

function isPlain(instruction: Instruction): boolean {
  const { opcode, flags } = instruction;
  if (isCall(instruction))
    return opcode === 'call' && PLAIN_CALLS.some((names) => names.test(calleeName(instruction)));
  if (isMemoryAccess(instruction))
    return instruction.orderings.length === 0 && !flags.includes('volatile');
  return !['alloca', 'fence', 'indirectbr'].includes(opcode);
}

/**
 * Walks the blocks in an order in which all jumps go forwards. A block is certain if no jump passes it.
 * Returns undefined if there is a cycle within the loop.
 */
function findCertainBlocks({ header, blocks }: Loop, latch: Block): Set<Block> | undefined {
  const [order, certain] = [[header], new Set<Block>()];
  const arrivals = new Map<Block, number>();
  let jumps = 0;
  for (const block of order) {
    jumps -= arrivals.get(block) ?? 0;
    if (jumps === 0) certain.add(block);
    for (const next of block === latch ? [] : block.successors) {
      jumps++;
      arrivals.set(next, (arrivals.get(next) ?? 0) + 1);
      if (arrivals.get(next) === next.predecessors.length) order.push(next);
    }
  }
  return order.length === blocks.size ? certain : undefined;
}

/** For a loop that goes on while a counter has not reached a bound. */
export function countIterations(
  loop: SimpleLoop,
  body: Body,
  values: Progressions,
): Count | undefined {
  const test = body.definitionOf(loop.latch.instructions.at(-1)?.operands[0]?.value);
  if (test?.opcode !== 'icmp') return undefined;
  const predicate = test.flags.at(-1) ?? '';
  let relation: string | undefined = predicate.slice(-2);
  if (loop.latch.successors[0] !== loop.header) relation = OPPOSITES[relation];
  const sides = test.operands.map((operand) => values.of(operand));
  if (sides[0]?.step === '0') {
    sides.reverse();
    relation = MIRRORS[relation ?? ''];
  }
  if (!sides[0] || sides[1]?.step !== '0' || !relation || relation === 'eq') return undefined;

  const isSigned = !predicate.startsWith('u');
  const [counter, bound] = [values.widen(sides[0], isSigned), values.widen(sides[1], isSigned)];
  const { step } = counter;
  const apply = (opcode: string, left: string, right: string | number): string =>
    values.emit(`${opcode} i64 ${left}, ${right}`);
  const within = (first: string, low: bigint, high: bigint): Limit => ({
    first,
    step: '0',
    range: [low, high],
  });
  // Neither 0 nor -1 may be the divisor of whatever the distance is, so the sign is taken off.
  const isDown = apply('icmp slt', step, 0);
  const forwards = (value: string): string =>
    values.emit(`select i1 ${isDown}, i64 ${apply('sub', '0', value)}, i64 ${value}`);
  const pace = values.emit(`freeze i64 ${forwards(step)}`);
  const divisor = values.emit(`select i1 ${apply('icmp eq', pace, 0)}, i64 1, i64 ${pace}`);
  const distance = forwards(apply('sub', bound.first, counter.first));
  const reach = apply(
    'add',
    distance,
    relation.endsWith('t') ? apply('sub', pace, 1) : relation === 'ne' ? 0 : pace,
  );
  const last = apply('udiv', reach, divisor);
  const direction =
    relation === 'ne'
      ? isZero(apply('urem', reach, divisor))
      : within(relation.startsWith('l') ? step : apply('sub', '0', step), 1n, MAX_LAST);
  const limits = [direction, within(pace, 1n, MAX_LAST), within(last, MIN_LAST, MAX_LAST)];
  return { last, limits: [...counter.limits, ...bound.limits, ...limits] };
}
