/** How each value of a nest changes from one iteration to the next, in either of its loops. */
import type { TypeSizes } from '../analysis/type-sizes.js';
import type { Body } from '../model/body.js';
import type { Instruction } from '../model/instructions.js';
import type { Value } from '../model/values.js';
import type { Nest, Phi } from './nest.js';

/**
 * By how much a value grows in each iteration: a constant, which may be zero; `linear` if it is the
 * same unknown amount each time; or else `irregular`.
 */
export type Stride = number | 'linear' | 'irregular';
export type Level = 'outer' | 'inner';

export class Variation {
  private readonly known = {
    outer: new Map<Instruction, Stride>(),
    inner: new Map<Instruction, Stride>(),
  };
  /** The addresses that the nest stores to. */
  private readonly stored: Set<string>;

  constructor(
    private readonly nest: Nest,
    private readonly body: Body,
    private readonly sizes: TypeSizes,
  ) {
    this.stored = new Set(
      nest.instructions.flatMap((each) =>
        each.opcode === 'store' ? nest.resolve(each.pointer).text : [],
      ),
    );
  }

  /** Undefined for a value from outside the nest. */
  definitionOf(value: Value): Instruction | undefined {
    const definition = this.body.definitionOf(this.nest.resolve(value));
    return definition && this.nest.outer.blocks.has(definition.block) ? definition : undefined;
  }

  isStored(pointer: Value): boolean {
    return this.stored.has(this.nest.resolve(pointer).text);
  }

  /** It takes for granted that no store changes what another address holds. That is checked at run time. */
  strideOf(value: Value | undefined, level: Level): Stride {
    const definition = value && this.definitionOf(value);
    if (!definition) return 0;
    const known = this.known[level];
    if (!known.has(definition)) {
      // This stands if the value depends on itself in any other way than a counter does.
      known.set(definition, 'irregular');
      known.set(definition, this.findStride(definition, level));
    }
    return known.get(definition) as Stride;
  }

  /** The instruction that adds a fixed amount to a phi, if it is a counter. */
  stepOf(phi: Phi): { step: Instruction; amount: Value } | undefined {
    const next = this.nest.phis.get(phi)?.next;
    const step = next && this.definitionOf(next);
    if (step?.opcode !== 'add' && step?.opcode !== 'getelementptr') return undefined;
    const [from, amount, more] = step.operands.map(({ value }) => value);
    if (!from || !amount || more || this.definitionOf(from) !== phi) return undefined;
    return this.definitionOf(amount) ? undefined : { step, amount };
  }

  private findStride(instruction: Instruction, level: Level): Stride {
    const { opcode, operands, flags } = instruction;
    if (opcode === 'phi') return this.strideOfPhi(instruction, level);
    if (opcode === 'load' && this.isStored(instruction.pointer)) return 'irregular';
    const strides = operands.map(({ value }) => this.strideOf(value, level));
    const [left = 0, right = 0] = strides;
    if (strides.every((stride) => stride === 0)) return 0;
    if (opcode === 'getelementptr') return this.strideOfElement(instruction, strides);
    if (opcode === 'sext' || (opcode === 'zext' && flags.includes('nneg'))) return left;
    if (opcode === 'trunc') return flags.includes('nsw') ? left : 'irregular';
    if (opcode === 'or') return flags.includes('disjoint') ? sum(left, right) : 'irregular';
    if (!('left' in instruction) || mayWrap(instruction)) return 'irregular';
    const factor = constantOf(instruction.right);
    if (opcode === 'add') return sum(left, right);
    if (opcode === 'sub') return sum(left, scaled(right, -1));
    if (opcode === 'shl' && right === 0) return scaled(left, factor && 2 ** factor);
    if (opcode === 'mul' && right === 0) return scaled(left, factor);
    return opcode === 'mul' && left === 0 ? scaled(right, undefined) : 'irregular';
  }

  private strideOfPhi(phi: Phi, level: Level): Stride {
    const isInner = phi.block === this.nest.inner;
    if (!isInner && level === 'inner') return 0;
    const found = this.stepOf(phi);
    // A bound that is read again after each store. The group checks that it stays the same.
    const isReloaded = !found && !isInner && phi.type.kind !== 'float';
    if (isReloaded && this.strideOf(this.nest.phis.get(phi)?.next, level) === 0) return 0;
    if (!found || mayWrap(found.step)) return 'irregular';
    if (isInner && level === 'outer') return this.strideOf(this.nest.phis.get(phi)?.first, level);
    const unit = found.step.opcode === 'getelementptr' ? this.sizes.of(found.step.type) : 1;
    return scaled(unit, constantOf(found.amount));
  }

  private strideOfElement(
    element: Extract<Instruction, { opcode: 'getelementptr' }>,
    [base = 0, ...indices]: Stride[],
  ): Stride {
    let type = element.type as typeof element.type | undefined;
    return indices.reduce<Stride>((total, index) => {
      const part = scaled(index, type && this.sizes.of(type));
      type = type?.kind === 'array' ? type.element : undefined;
      return sum(total, part);
    }, base);
  }
}

/** In 64 bits a wrap does no harm: addresses that are all valid, and equally far apart, lie in order. */
function mayWrap(instruction: Instruction): boolean {
  return (
    'left' in instruction && instruction.type.text !== 'i64' && !instruction.flags.includes('nsw')
  );
}

function constantOf(value: Value): number | undefined {
  return value.kind === 'integer' ? Number(value.value) : undefined;
}

function sum(left: Stride, right: Stride): Stride {
  if (typeof left === 'number' && typeof right === 'number') return exact(left + right);
  return left === 'irregular' || right === 'irregular' ? 'irregular' : 'linear';
}

/** @param factor Undefined if it is the same in every iteration, but not known. */
function scaled(stride: Stride, factor: number | undefined): Stride {
  if (stride === 0 || typeof stride === 'string') return stride;
  return factor === undefined ? 'linear' : exact(stride * factor);
}

/** Zero is kept for what does not change at all, so that such a value is computed only once. */
function exact(stride: number): Stride {
  return stride !== 0 && Math.abs(stride) < 2 ** 32 ? stride : 'linear';
}
