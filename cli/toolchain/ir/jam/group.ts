/** Writes the code that runs several iterations of a nest at once; see passes/unroll-and-jam.ts. */
import type { TypeSizes } from '../analysis/type-sizes.js';
import type { Instruction, MemoryAccess } from '../model/instructions.js';
import { type Lanes, operationOf } from './lanes.js';
import type { Guard, Nest, Phi } from './nest.js';
import { Overlap, type Range } from './overlap.js';
import type { Plan } from './plan.js';
import type { Variation } from './variation.js';

export class Group {
  /** The variables that stand in for the stores' targets. They belong at the function's entry. */
  readonly allocations: string[] = [];
  private readonly overlap: Overlap;
  private readonly outerPhis: Phi[];
  private readonly innerPhis: Phi[];

  constructor(
    private readonly nest: Nest,
    private readonly plan: Plan,
    private readonly variation: Variation,
    private readonly lanes: Lanes,
    sizes: TypeSizes,
  ) {
    this.overlap = new Overlap(lanes, variation, sizes);
    this.outerPhis = [...nest.phis.keys()].filter(({ block }) => block !== nest.inner);
    this.innerPhis = [...nest.phis.keys()].filter(({ block }) => block === nest.inner);
  }

  /** Returns what the outer loop's phis are after the group. */
  write(): Map<Phi, string> {
    const { nest, plan, lanes } = this;
    const rest = nest.instructions.filter(
      (each) => !plan.early.has(each) && !plan.serial.has(each),
    );
    const start = nest.instructions.findIndex(({ block }) => block === nest.inner);
    const before = new Set(nest.instructions.slice(0, start));
    const isInner = ({ block }: Instruction): boolean => block === nest.inner;

    this.writeEarly();
    this.moveTargets('in');
    for (const each of rest) if (before.has(each)) this.writeForLanes(each);
    this.writeInnerLoop(rest.filter(isInner));
    for (const each of rest) if (!before.has(each) && !isInner(each)) this.writeForLanes(each);
    this.writeSerial();
    this.moveTargets('out');
    const last = lanes.all.length - 1;
    return new Map(this.outerPhis.map((phi) => [phi, lanes.name(nest.phis.get(phi)?.next, last)]));
  }

  private writeEarly(): void {
    const { nest, plan, lanes, overlap } = this;
    for (const phi of this.outerPhis) if (plan.early.has(phi)) this.writeCounter(phi);
    const [loaded, guards] = [[] as Range[], [...nest.guards]];
    const targets = new Set<string>();
    if (plan.test) {
      for (const each of nest.instructions) if (plan.test.has(each)) this.writeForLanes(each);
      this.writeGuard(guards.pop() as Guard);
    }
    for (const block of nest.path) {
      for (const each of nest.instructions) {
        if (each.block !== block || plan.test?.has(each)) continue;
        lanes.place = each;
        if (plan.early.has(each)) {
          if (each.opcode === 'load') {
            const ranges = overlap.rangesOf(each, false);
            overlap.requireApart(ranges);
            loaded.push(...ranges);
          }
          for (const lane of lanes.of(each.result)) lanes.copy(each, lane);
        } else if (each.opcode === 'store' && !targets.has(this.targetOf(each, 0))) {
          targets.add(this.targetOf(each, 0));
          overlap.requireApart(loaded, [overlap.addStore(each)]);
        }
      }
      if (block === nest.path.at(-1)) this.requireSameBounds();
      if (guards[0]?.branch.block === block) this.writeGuard(guards.shift() as Guard);
    }
  }

  private writeCounter(phi: Phi): void {
    const { lanes, variation } = this;
    const step = variation.stepOf(phi)?.step as Instruction;
    for (const lane of lanes.of(phi.result)) {
      const next = (): string =>
        lanes.compute(operationOf(step, (value) => lanes.name(value, lane - 1)));
      lanes.assign(phi, lane, lane === 0 ? (phi.result?.text ?? '') : next());
    }
  }

  private requireSameBounds(): void {
    const { nest, lanes } = this;
    for (const phi of this.outerPhis) {
      if (lanes.of(phi.result).length > 1) continue;
      const values = [phi.result, nest.phis.get(phi)?.next].map((each) => lanes.name(each, 0));
      lanes.require(lanes.compute(`icmp eq ${phi.type.text} ${values.join(', ')}`), true);
    }
  }

  private writeGuard({ branch, condition, expected }: Guard): void {
    const { lanes } = this;
    // The loop's own test is made lane by lane, so each is made in a lane that exists.
    lanes.allExist ||= branch === this.nest.guards.at(-1)?.branch;
    for (const lane of lanes.of(condition)) lanes.require(lanes.name(condition, lane), expected);
  }

  private writeInnerLoop(instructions: Instruction[]): void {
    const { nest, plan, lanes, overlap } = this;
    const [entry, header, latch, exit] = ['entry', 'header', 'latch', 'exit'].map(
      (name) => `${lanes.prefix}.${name}`,
    ) as [string, string, string, string];
    const goTo = (label: string): void => {
      lanes.write(`br label ${label}`);
      lanes.startBlock(label);
    };
    goTo(entry);
    goTo(header);
    for (const phi of this.innerPhis) {
      const { first, next } = nest.phis.get(phi) ?? {};
      for (const lane of lanes.of(phi.result)) {
        const incoming = `[ ${lanes.name(first, lane)}, ${entry} ], [ ${lanes.name(next, lane)}, ${latch} ]`;
        lanes.lines.push(`${lanes.name(phi.result, lane)} = phi ${phi.type.text} ${incoming}`);
      }
    }
    for (const each of instructions) this.writeForLanes(each);
    goTo(latch);
    const { condition, expected } = nest.innerGuard;
    const [whenTrue, whenFalse] = expected ? [exit, header] : [header, exit];
    lanes.write(`br i1 ${lanes.name(condition, 0)}, label ${whenTrue}, label ${whenFalse}`);
    lanes.startBlock(exit);
    for (const load of plan.checkedAfter)
      overlap.requireApart(overlap.rangesOf(load as MemoryAccess, true));
  }

  private writeForLanes(each: Instruction): void {
    const { lanes, plan, overlap, variation } = this;
    lanes.place = each;
    if (each.opcode === 'store') {
      for (const lane of lanes.all)
        lanes.write(
          `store ${each.type.text} ${lanes.name(each.value, lane)}, ptr ${this.targetOf(each, lane)}`,
        );
    } else if (each.opcode === 'load' && variation.isStored(each.pointer)) {
      for (const lane of lanes.all)
        lanes.write(
          `${lanes.name(each.result, lane)} = load ${each.type.text}, ptr ${this.targetOf(each, lane)}`,
        );
    } else {
      if (each.opcode === 'load' && !plan.checkedAfter.has(each))
        overlap.requireApart(overlap.rangesOf(each, false));
      for (const lane of lanes.of(each.result)) lanes.copy(each, lane);
    }
  }

  private writeSerial(): void {
    const { nest, plan, lanes } = this;
    for (const lane of lanes.all) {
      for (const each of plan.serial) {
        lanes.place = each;
        if (each.opcode !== 'phi') lanes.copy(each, lane);
        else if (lane === 0) lanes.assign(each, lane, each.result?.text ?? '');
        else lanes.assign(each, lane, lanes.name(nest.phis.get(each)?.next, lane - 1));
      }
    }
  }

  /** Between memory and the variables. LLVM drops the reading of a target that is only written. */
  private moveTargets(direction: 'in' | 'out'): void {
    const { lanes } = this;
    for (const target of this.plan.targets) {
      lanes.place = target;
      for (const lane of lanes.all) {
        const [type, variable, memory] = [
          target.type.text,
          this.targetOf(target, lane),
          lanes.name(target.pointer, lane),
        ];
        const [from, to] = direction === 'in' ? [memory, variable] : [variable, memory];
        if (direction === 'in') this.allocations.push(`${variable} = alloca ${type}`);
        lanes.write(
          `store ${type} ${lanes.compute(`load ${type}, ptr ${from}, align 1`)}, ptr ${to}, align 1`,
        );
      }
    }
  }

  private targetOf({ pointer }: MemoryAccess, lane: number): string {
    return `${this.lanes.name(pointer, lane)}.held`;
  }
}
