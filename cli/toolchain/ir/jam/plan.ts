/** Decides whether a nest's iterations can run side by side, in lanes, and whether that pays. */
import type { TypeSizes } from '../analysis/type-sizes.js';
import type { Instruction, MemoryAccess } from '../model/instructions.js';
import type { Value } from '../model/values.js';
import type { Guard, Nest, Phi } from './nest.js';
import type { Variation } from './variation.js';

export interface Plan {
  lanes: number;
  /**
   * What is computed first, in the order of the code: all that neither the inner loop nor a load
   * that differs between lanes goes into. It gives the guards and the addresses of the stores.
   */
  early: Set<Instruction>;
  /** What the outer loop's test needs, if that is only arithmetic. It can then come before all else. */
  test: Set<Instruction> | undefined;
  /** What depends on the outer loop's previous iteration, and so is computed lane by lane, last. */
  serial: Set<Instruction>;
  /** The inner loop's loads that are checked once, after it. */
  checkedAfter: Set<Instruction>;
  /** One store for each address that is stored to. */
  targets: MemoryAccess[];
}

const DIVISIONS = new Set(['sdiv', 'udiv', 'srem', 'urem']);
const MAX_TARGETS = 4;
/** Four lanes hide the latency of an addition, and their addresses still fit in registers. */
const SCALAR_LANES = 4;
const CACHE_LINE_BYTES = 64;
const MAX_LANES = 16;
const MAX_INNER_INSTRUCTIONS = 60;

export function planJam(nest: Nest, variation: Variation, sizes: TypeSizes): Plan | undefined {
  const planner = new Planner(nest, variation);
  return planner.isLegal() ? planner.plan(sizes) : undefined;
}

function canFail({ opcode }: Instruction): boolean {
  return opcode === 'load' || DIVISIONS.has(opcode);
}

class Planner {
  private readonly early = new Set<Instruction>();
  private readonly serial = new Set<Instruction>();
  private readonly inner: Instruction[];
  private readonly targets = new Map<string, MemoryAccess>();
  /** What decides an address or a divisor in the inner loop, and so must never be stale. */
  private readonly sensitive = new Set<Instruction>();

  constructor(
    private readonly nest: Nest,
    private readonly variation: Variation,
  ) {
    this.inner = nest.instructions.filter(({ block }) => block === nest.inner);
    for (const phi of nest.phis.keys()) {
      if (phi.block === nest.inner) continue;
      (variation.strideOf(phi.result, 'outer') === 'irregular' ? this.serial : this.early).add(phi);
    }
    for (const each of nest.instructions) {
      if (this.inputsOf(each).some((input) => this.serial.has(input))) this.serial.add(each);
      else if (this.canBeEarly(each)) this.early.add(each);
      if (each.opcode === 'store') this.targets.set(nest.resolve(each.pointer).text, each);
    }
    for (const each of this.inner) {
      if (canFail(each)) for (const input of this.inputsOf(each)) this.sensitive.add(input);
    }
    for (const each of this.sensitive)
      if (each.block === nest.inner)
        for (const input of this.inputsOf(each)) this.sensitive.add(input);
  }

  isLegal(): boolean {
    const { nest, variation, serial } = this;
    const innerPhis = [...nest.phis.keys()].filter(({ block }) => block === nest.inner);
    const isSerial = (each: Instruction): boolean =>
      this.inputsOf(each).some((input) => serial.has(input));
    const accesses = nest.instructions.filter(
      (each) => each.opcode === 'load' || each.opcode === 'store',
    );
    return (
      nest.guards.every(({ condition }) => this.isEarly(condition)) &&
      [...nest.phis.keys()].some((phi) => this.early.has(phi)) &&
      [...nest.phis].every(([phi, { next }]) => !this.early.has(phi) || this.isEarly(next)) &&
      this.isInnerCounted() &&
      ![...innerPhis, ...this.inner, ...accesses].some(isSerial) &&
      accesses.every((each) => 'pointer' in each && this.fitsTarget(each)) &&
      this.targets.size <= MAX_TARGETS &&
      [...this.sensitive].every(
        (each) =>
          each.block !== nest.inner || each.opcode !== 'load' || !variation.isStored(each.pointer),
      )
    );
  }

  plan(sizes: TypeSizes): Plan | undefined {
    const { variation, early, serial } = this;
    const loads = this.inner.filter(
      (each): each is MemoryAccess =>
        each.opcode === 'load' && !early.has(each) && !variation.isStored(each.pointer),
    );
    const strides = (load: MemoryAccess): [unknown, unknown] => [
      variation.strideOf(load.pointer, 'outer'),
      variation.strideOf(load.pointer, 'inner'),
    ];
    if (loads.some((load) => strides(load).every((stride) => stride === 'irregular'))) return;
    const varying = loads.filter((load) => strides(load)[0] !== 0);
    const adjacent = varying.filter((load) => strides(load)[0] === sizes.of(load.type));
    const sums = this.accumulators();
    const walksColumn = adjacent.some((load) => strides(load)[1] !== sizes.of(load.type));
    // LLVM vectorises a sum of integers along a row by itself.
    const pays = sums.some(({ type }) => type.kind === 'float') || (sums.length > 0 && walksColumn);
    if (!pays || this.inner.length > MAX_INNER_INSTRUCTIONS) return;

    const [sum] = sums;
    const fillsLine = sum && sums.length === 1 && walksColumn && adjacent.length === varying.length;
    const isSafeLate = (load: MemoryAccess): boolean =>
      !this.sensitive.has(load) && strides(load)[1] !== 'irregular';
    return {
      lanes: fillsLine ? Math.min(CACHE_LINE_BYTES / sizes.of(sum.type), MAX_LANES) : SCALAR_LANES,
      early,
      test: this.findTest(),
      serial,
      checkedAfter: new Set(loads.filter(isSafeLate)),
      targets: [...this.targets.values()],
    };
  }

  private findTest(): Set<Instruction> | undefined {
    const needed = new Set(this.inputsOf((this.nest.guards.at(-1) as Guard).branch));
    for (const each of needed) {
      if (canFail(each) || (each.opcode === 'phi' && !this.variation.stepOf(each)))
        return undefined;
      if (each.opcode !== 'phi') for (const input of this.inputsOf(each)) needed.add(input);
    }
    return needed;
  }

  /** What the inner loop carries from one iteration to the next, other than its counters. */
  private accumulators(): (Phi | MemoryAccess)[] {
    const { nest, variation } = this;
    const phis = [...nest.phis.keys()].filter(
      (phi) => phi.block === nest.inner && !variation.stepOf(phi),
    );
    const reloads = this.inner.filter(
      (each): each is MemoryAccess => each.opcode === 'load' && variation.isStored(each.pointer),
    );
    return [...phis, ...reloads];
  }

  private inputsOf({ operands }: Instruction): Instruction[] {
    return operands.flatMap(({ value }) => this.variation.definitionOf(value) ?? []);
  }

  private isEarly(value: Value): boolean {
    const definition = this.variation.definitionOf(value);
    return !definition || this.early.has(definition);
  }

  /** An early value is computed for lanes that may not exist, so it must not be able to fail there. */
  private canBeEarly(each: Instruction): boolean {
    if (!each.result || !each.operands.every(({ value }) => this.isEarly(value))) return false;
    return !canFail(each) || this.variation.strideOf(each.result, 'outer') === 0;
  }

  /** It must end, and after as many iterations in every lane. */
  private isInnerCounted(): boolean {
    const { nest, variation } = this;
    const test = variation.definitionOf(nest.innerGuard.condition);
    if (test?.opcode !== 'icmp' || variation.strideOf(test.result, 'outer') !== 0) return false;
    const [counter, bound] = this.isEarly(test.right)
      ? [test.left, test.right]
      : [test.right, test.left];
    const stride = variation.strideOf(counter, 'inner');
    return this.isEarly(bound) && typeof stride === 'number' && stride !== 0;
  }

  /** Each lane needs an address of its own, known early, and always used with one type. */
  private fitsTarget({ pointer, type }: MemoryAccess): boolean {
    const target = this.targets.get(this.nest.resolve(pointer).text);
    if (!target) return true;
    const stride = this.variation.strideOf(pointer, 'outer');
    const ascends = stride === 'linear' || (typeof stride === 'number' && stride > 0);
    return this.isEarly(pointer) && ascends && target.type.text === type.text;
  }
}
