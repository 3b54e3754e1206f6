/**
 * Finds the values of a loop that change by the same step in each iteration, and writes the code that
 * computes their first value and their step before the loop. That code cannot trap.
 */
import type { Loop } from '../../../../toolchain/ir/analysis/loops.js';
import type { Body } from '../../../../toolchain/ir/model/body.js';
import type { Instruction, InstructionOf } from '../../../../toolchain/ir/model/instructions.js';
import type { Operand, Value } from '../../../../toolchain/ir/model/values.js';

/** In iteration k the value is `first + k * step`, wrapped to its type, if all its limits hold. */
export interface Progression {
  type: string;
  first: string;
  /** For a pointer, in bytes. */
  step: string;
  limits: Limit[];
}

/** Says that a 64-bit `first + k * step` stays within a range, in every iteration. */
export interface Limit {
  first: string;
  step: string;
  range: Range;
  /** The `sext` or `zext` whose result this is, if any. */
  extension?: Instruction;
  /** A variable that the loop must also leave unchanged. */
  variable?: Value;
}

export type Range = readonly [low: bigint, high: bigint];

type Binary = Extract<Instruction, { left: Value }>;

const TYPES = ['i8', 'i16', 'i32', 'i64', 'ptr'];
const LOW_HALF = 2n ** 32n - 1n;

/** A 64-bit value gets less than its whole range, so that the sum of two cannot wrap. */
export function rangeOf(type: string, isSigned: boolean): Range {
  const size = 2n ** BigInt(type === 'ptr' || type === 'i64' ? 62 : type.slice(1));
  return isSigned ? [-size / 2n, size / 2n - 1n] : [0n, size - 1n];
}

export class Progressions {
  readonly lines: string[] = [];
  private readonly known = new Map<Instruction, Progression | undefined>();

  /**
   * @param nameOf How code before the loop refers to a value from outside it.
   * @param trustsVariables Whether a variable that the loop loads may count as fixed.
   */
  constructor(
    private readonly loop: Loop,
    private readonly body: Body,
    private readonly prefix: string,
    private readonly nameOf: (value: Value) => string,
    private readonly trustsVariables: boolean,
  ) {}

  /** Adds an instruction to the code before the loop, and returns its result. */
  emit(text: string): string {
    const name = `${this.prefix}.${this.lines.length}`;
    this.lines.push(`${name} = ${text}`);
    return name;
  }

  of({ type, value }: Pick<Operand, 'type' | 'value'>): Progression | undefined {
    if (!TYPES.includes(type.text)) return undefined;
    const definition = this.definitionInLoop(value);
    if (!definition) return { type: type.text, first: this.nameOf(value), step: '0', limits: [] };
    if (!this.known.has(definition)) {
      // A value that depends on itself finds nothing here.
      this.known.set(definition, undefined);
      this.known.set(definition, this.derive(definition));
    }
    return this.known.get(definition);
  }

  /** The same numbers in 64 bits, on the condition that they do not wrap. */
  widen(narrow: Progression, isSigned: boolean, extension?: Instruction): Progression {
    const { type, limits } = narrow;
    const cast = (opcode: string, value: string): string =>
      type === 'i64' ? value : this.emit(`${opcode} ${type} ${value} to i64`);
    const first = cast(type === 'ptr' ? 'ptrtoint' : isSigned ? 'sext' : 'zext', narrow.first);
    const step = type === 'ptr' || narrow.step === '0' ? narrow.step : cast('sext', narrow.step);
    const limit = { first, step, range: rangeOf(type, isSigned), ...(extension && { extension }) };
    return { type: 'i64', first, step, limits: [...limits, limit] };
  }

  /** For `add`, `sub`, `mul` and `shl`. */
  combine(opcode: string, left: Progression, right: Progression): Progression | undefined {
    const { type } = left;
    const apply = (a: string, b: string): string => this.emit(`${opcode} ${type} ${a}, ${b}`);
    let step;
    if (left.step === '0' && right.step === '0') step = '0';
    else if (opcode === 'add' || opcode === 'sub') step = apply(left.step, right.step);
    else if (right.step === '0') step = apply(left.step, right.first);
    else if (left.step === '0' && opcode === 'mul') step = apply(left.first, right.step);
    else return undefined;
    return { type, first: apply(left.first, right.first), step, limits: limitsOf(left, right) };
  }

  private definitionInLoop(value: Value): Instruction | undefined {
    const definition = this.body.definitionOf(value);
    return definition && this.loop.blocks.has(definition.block) ? definition : undefined;
  }

  private derive(instruction: Instruction): Progression | undefined {
    if (instruction.opcode === 'phi')
      return this.ofPhi(instruction) ?? this.ofReloaded(instruction);
    if (instruction.opcode === 'load') return this.ofReloaded(instruction);
    if (instruction.opcode === 'getelementptr') return this.ofAddress(instruction);
    if ('left' in instruction) return this.ofBinary(instruction);
    if (!('source' in instruction) || !TYPES.includes(instruction.type.text)) return undefined;
    const { opcode, type } = instruction;
    const source = this.of(instruction.source);
    if (!source || !['trunc', 'sext', 'zext'].includes(opcode)) return undefined;
    if (opcode === 'trunc') return this.truncate(source, type.text);
    if (type.text === 'i64') return this.widen(source, opcode === 'sext', instruction);
    return this.truncate(this.widen(source, opcode === 'sext'), type.text);
  }

  private truncate(wide: Progression, type: string): Progression {
    const cut = (value: string): string =>
      value === '0' ? value : this.emit(`trunc ${wide.type} ${value} to ${type}`);
    return { type, first: cut(wide.first), step: cut(wide.step), limits: wide.limits };
  }

  private ofBinary(instruction: Binary): Progression | undefined {
    const { opcode, type, flags } = instruction;
    const [left, right] = [instruction.left, instruction.right].map((value) =>
      this.of({ type, value }),
    );
    if (!left || !right) return undefined;
    if (['add', 'sub', 'mul', 'shl'].includes(opcode)) return this.combine(opcode, left, right);
    // The rest are LLVM's ways to write a sum, a difference, and the extension of a low half.
    if (opcode === 'or' && flags.includes('disjoint')) return this.combine('add', left, right);
    if (opcode === 'xor' && right.first === '-1') return this.combine('sub', right, left);
    if (type.text !== 'i64' || right.step !== '0') return undefined;
    if (opcode === 'and' && right.first === String(LOW_HALF))
      return this.widen(this.truncate(left, 'i32'), false, instruction);
    const shift = Number(right.first);
    return opcode === 'ashr' && shift <= 32 ? this.ofHighHalf(left, shift) : undefined;
  }

  /** A value whose low half is zero, shifted to the right. */
  private ofHighHalf({ first, step, limits }: Progression, shift: number): Progression | undefined {
    const low = this.emit(`and i64 ${this.emit(`or i64 ${first}, ${step}`)}, ${LOW_HALF}`);
    const high = {
      type: 'i64',
      first: this.emit(`lshr i64 ${first}, 32`),
      step: this.emit(`lshr i64 ${step}, 32`),
      limits: [...limits, isZero(low)],
    };
    const rest = { type: 'i64', first: String(32 - shift), step: '0', limits: [] };
    return this.combine('shl', this.widen(this.truncate(high, 'i32'), true), rest);
  }

  private ofAddress(address: InstructionOf<'getelementptr'>): Progression | undefined {
    const parts = address.operands.map((operand, index) => {
      const part = this.of(operand);
      return part && index > 0 && part.step !== '0' && part.type !== 'i64'
        ? this.widen(part, true)
        : part;
    });
    return parts.every((part) => part !== undefined) ? this.offset(address, parts) : undefined;
  }

  /** @param parts The base, and then the indices. */
  private offset({ type }: InstructionOf<'getelementptr'>, parts: Progression[]): Progression {
    const at = (valueOf: (part: Progression) => string): string =>
      this.emit(
        `getelementptr ${type.text}, ${parts.map((part) => `${part.type} ${valueOf(part)}`).join(', ')}`,
      );
    const first = at((part) => part.first);
    const isFixed = parts.every(({ step }) => step === '0');
    const step = isFixed ? '0' : this.distance('ptr', first, at(this.secondOf.bind(this)));
    return { type: 'ptr', first, step, limits: limitsOf(...parts) };
  }

  private secondOf({ type, first, step }: Progression): string {
    if (step === '0') return first;
    return this.emit(
      type === 'ptr'
        ? `getelementptr i8, ptr ${first}, i64 ${step}`
        : `add ${type} ${first}, ${step}`,
    );
  }

  distance(type: string, from: string, to: string): string {
    if (type !== 'ptr') return this.emit(`sub ${type} ${to}, ${from}`);
    const number = (pointer: string): string => this.emit(`ptrtoint ptr ${pointer} to i64`);
    return this.distance('i64', number(from), number(to));
  }

  private ofPhi(phi: InstructionOf<'phi'>): Progression | undefined {
    const ends = phi.block === this.loop.header ? endsOf(phi, this.loop) : undefined;
    if (!ends || this.definitionInLoop(ends.initial)) return undefined;
    const start = { type: phi.type.text, first: this.nameOf(ends.initial), step: '0', limits: [] };
    const second = this.advance(ends.next, phi, start);
    return second && { ...start, step: this.distance(start.type, start.first, second.first) };
  }

  /**
   * LLVM loads a variable such as a global `n` again after each store that might change it. The value is
   * fixed if it is what the variable holds before the loop, and no store of the loop reaches the variable.
   */
  private ofReloaded(instruction: InstructionOf<'phi' | 'load'>): Progression | undefined {
    const sources = new Set<Instruction>([instruction]);
    const earlier: Value[] = [];
    for (const source of sources) {
      for (const { value } of source.opcode === 'phi' ? source.incoming : []) {
        const definition = this.definitionInLoop(value);
        if (definition) sources.add(definition);
        else earlier.push(value);
      }
    }
    const loads = [...sources].filter(({ opcode }) => opcode !== 'phi');
    const [load] = loads;
    if (load?.opcode !== 'load' || !this.trustsVariables) return undefined;
    const { pointer, type } = load;
    // Only a variable's own address is safe to read ahead of the loop.
    const isVariable =
      pointer.kind === 'global' || this.body.definitionOf(pointer)?.opcode === 'alloca';
    if (
      !isVariable ||
      loads.some((each) => each.opcode !== 'load' || each.pointer.text !== pointer.text)
    )
      return undefined;
    const first = this.emit(`load ${type.text}, ptr ${pointer.text}, align 1`);
    const limits = earlier.map((value) => {
      const differs = this.emit(`icmp ne ${type.text} ${first}, ${this.nameOf(value)}`);
      return isZero(this.emit(`zext i1 ${differs} to i64`));
    });
    return {
      type: type.text,
      first,
      step: '0',
      limits: [...limits, { ...isZero('0'), variable: pointer }],
    };
  }

  /** If the value is the phi plus what does not change, returns what it is in the first iteration. */
  private advance(value: Value, phi: Instruction, start: Progression): Progression | undefined {
    const sum = this.definitionInLoop(value);
    if (sum === phi) return start;
    if (!sum || !['add', 'sub', 'getelementptr'].includes(sum.opcode)) return undefined;
    const changing = sum.operands.filter((each) => this.definitionInLoop(each.value));
    const [carried] = changing;
    if (!carried || changing.length > 1) return undefined;
    if (sum.opcode !== 'add' && carried !== sum.operands[0]) return undefined;
    const parts = sum.operands.map((each) =>
      each === carried ? this.advance(each.value, phi, start) : this.of(each),
    );
    if (!parts.every((part) => part !== undefined)) return undefined;
    if (sum.opcode === 'getelementptr') return this.offset(sum, parts);
    return parts[0] && parts[1] && this.combine(sum.opcode, parts[0], parts[1]);
  }
}

/** What a phi in the header gets from before the loop, and from the iteration before. */
export function endsOf(
  { incoming }: InstructionOf<'phi'>,
  { latches }: Loop,
): { initial: Value; next: Value } | undefined {
  const isLatch = ({ block }: { block: Value }): boolean =>
    block.kind === 'local' && block.name === latches[0]?.name;
  const [initial, next] = [incoming.find((each) => !isLatch(each)), incoming.find(isLatch)];
  return initial && next && { initial: initial.value, next: next.value };
}

export function isZero(first: string): Limit {
  return { first, step: '0', range: [0n, 0n] };
}

function limitsOf(...parts: Progression[]): Limit[] {
  return [...new Set(parts.flatMap(({ limits }) => limits))];
}
