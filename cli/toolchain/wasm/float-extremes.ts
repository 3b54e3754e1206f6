/**
 * Optimising. The engine makes a branch of each `select` between floating-point numbers, which the
 * processor cannot predict. The smaller or larger of two has an instruction, but only for vectors:
 *
 *     select(a, b, a < b)    →    lane0(pmin(splat(b), splat(a)))
 *     select(a, b, b < a)    →    lane0(pmax(splat(b), splat(a)))
 *
 * Legal because `pmin` and `pmax` are defined as just those selections, for NaNs and signed zeros too.
 * That is not so of `<=`. Two operands count as the same only if they are equal constants, or one value
 * that was read from a local, with no write to it and no join of paths between.
 */
import { type Instruction, named, Op } from '../../../runtime-wasm/binary/instructions.js';
import { JOINS } from './address-folding.js';

export interface Extreme {
  type: 'f32' | 'f64';
  splat: Instruction;
  operator: Instruction;
  extract: Instruction;
  /** The slots in which the operands are vectors already, or -1. */
  operandSlots: [number, number];
  /** Where the resulting vector is to be kept. */
  slot: number;
}

/** A running maximum stays a vector from one step to the next, as each `splat` would delay it. */
export const VECTOR_SLOTS = 4;

interface Comparison {
  type: Extreme['type'];
  smaller: Operand;
  larger: Operand;
}

/** Equal operands have the same value. A constant is its bytes, and undefined is unknown. */
type Operand = Comparison | symbol | string | undefined;

const COMPARISONS = new Map(
  (['f32', 'f64'] as const).flatMap((type) =>
    ['lt', 'gt'].map(
      (name) => [named(`${type}.${name}`), { type, isLess: name === 'lt' }] as const,
    ),
  ),
);

/** Follows one function's code. It must be told of every instruction, in order. */
export class ExtremeFinder {
  /** The top of the operand stack. What lies below it is unknown. */
  private stack: Operand[] = [];
  private readonly locals = new Map<number, Operand>();
  /** What each slot holds. */
  private readonly vectors: Operand[] = [];
  private found = 0;

  /**
   * Returns what can take the place of the instruction, if it is such a `select`.
   * @param immediate The index of a local, or the bytes of a floating-point constant.
   */
  step(instruction: Instruction, immediate: number | string): Extreme | undefined {
    const { stack, locals } = this;
    const { type } = instruction;
    if (!type) {
      this.stack = [];
      // This also forgets the slots, since no operand can be their values any more.
      if (JOINS.has(instruction)) locals.clear();
      return undefined;
    }
    const [first, second, condition] = type.operands.map(() => stack.pop()).reverse();
    const comparison = COMPARISONS.get(instruction);
    let result: Operand;
    if (typeof immediate === 'string') result = immediate;
    else if (instruction === Op.localGet)
      locals.set(immediate, (result = locals.get(immediate) ?? Symbol()));
    else if (instruction === Op.localSet || instruction === Op.localTee)
      locals.set(immediate, (result = first ?? Symbol()));
    else if (comparison && first && second) {
      const [smaller, larger] = comparison.isLess ? [first, second] : [second, first];
      result = { type: comparison.type, smaller, larger };
    }
    const isChoice = instruction === Op.select && typeof condition === 'object';
    const extreme = isChoice ? this.match(condition, first, second) : undefined;
    if (extreme) this.vectors[extreme.slot] = result = Symbol();
    if (type.results.length > 0) stack.push(result);
    return extreme;
  }

  private match(
    { type, smaller, larger }: Comparison,
    first: Operand,
    second: Operand,
  ): Extreme | undefined {
    const isMinimum = smaller === first && larger === second;
    if (!isMinimum && !(larger === first && smaller === second)) return undefined;
    const vector = type === 'f32' ? 'f32x4' : 'f64x2';
    return {
      type,
      splat: named(`${vector}.splat`),
      operator: named(`${vector}.${isMinimum ? 'pmin' : 'pmax'}`),
      extract: named(`${vector}.extract_lane`),
      operandSlots: [this.vectors.indexOf(first), this.vectors.indexOf(second)],
      slot: this.found++ % VECTOR_SLOTS,
    };
  }
}
