/** Writes copies of a nest's instructions, for the lanes of one jammed group. */
import { type Instruction, isCall } from '../model/instructions.js';
import type { Value } from '../model/values.js';
import type { Nest, Phi } from './nest.js';
import type { Variation } from './variation.js';

export class Lanes {
  readonly lines: string[] = [];
  readonly all: number[];
  /** The instruction whose place in the source the next lines get. */
  place: Instruction | undefined;
  /** Until then a lane may lie past the loop's end, and a value of it may be poison. */
  allExist = false;
  private count = 0;

  /** @param prefix What all new names start with, `%` included. */
  constructor(
    private readonly nest: Nest,
    private readonly variation: Variation,
    readonly prefix: string,
    lanes: number,
  ) {
    this.all = Array.from({ length: lanes }, (_, lane) => lane);
  }

  /** A value that is the same in all lanes is computed only in the first. */
  of(value: Value | undefined): number[] {
    return this.variation.strideOf(value, 'outer') === 0 ? [0] : this.all;
  }

  name(value: Value | undefined, lane: number): string {
    const definition = value && this.variation.definitionOf(value);
    if (!definition) return value ? this.nest.resolve(value).text : '';
    return `${this.prefix}.v${definition.index}.${this.of(value).length > 1 ? lane : 0}`;
  }

  write(line: string): void {
    const location = this.place?.metadata.dbg;
    this.lines.push(location ? `${line}, !dbg ${location}` : line);
  }

  /** Returns the name of the result. */
  compute(operation: string): string {
    const name = this.newName();
    this.write(`${name} = ${operation}`);
    return name;
  }

  startBlock(label: string): void {
    this.lines.push(`${label.slice(1)}:`);
  }

  /** Gives up the group unless the condition has that value. */
  require(condition: string, expected: boolean): void {
    const [next, failed] = [this.newName(), `${this.prefix}.failed`];
    const tested = this.allExist ? condition : this.compute(`freeze i1 ${condition}`);
    this.write(
      `br i1 ${tested}, label ${expected ? next : failed}, label ${expected ? failed : next}`,
    );
    this.startBlock(next);
  }

  copy(instruction: Instruction, lane: number): void {
    const operation = operationOf(instruction, (value) => this.name(value, lane));
    this.write(`${this.name(instruction.result, lane)} = ${operation}`);
  }

  /** Gives a phi's name to a value. */
  assign({ result, type }: Phi, lane: number, value: string): void {
    this.write(`${this.name(result, lane)} = bitcast ${type.text} ${value} to ${type.text}`);
  }

  /** Computes a linear value as it was in the inner loop's first iteration. */
  atInnerStart(value: Value, lane: number): string {
    const definition = this.variation.definitionOf(value);
    if (!definition || this.variation.strideOf(value, 'inner') === 0) return this.name(value, lane);
    if (definition.opcode === 'phi') return this.name(this.nest.phis.get(definition)?.first, lane);
    return this.compute(operationOf(definition, (operand) => this.atInnerStart(operand, lane)));
  }

  private newName(): string {
    return `${this.prefix}.${this.count++}`;
  }
}

/** Without attributes and metadata, whose promises may not hold for a group that is given up. */
export function operationOf(instruction: Instruction, nameOf: (value: Value) => string): string {
  const operands = (isCall(instruction) ? instruction.args : instruction.operands).map(
    ({ type, value }) => ({ type: type.text, name: nameOf(value) }),
  );
  const list = operands.map(({ type, name }) => `${type} ${name}`).join(', ');
  const head = [instruction.opcode, ...instruction.flags].join(' ');
  if (isCall(instruction))
    return `call ${instruction.type.text} ${instruction.callee.text}(${list})`;
  if ('left' in instruction)
    return `${head} ${instruction.type.text} ${operands.map(({ name }) => name).join(', ')}`;
  if ('source' in instruction) return `${head} ${list} to ${instruction.type.text}`;
  if (instruction.opcode === 'load') return `load ${instruction.type.text}, ${list}, align 1`;
  return 'base' in instruction ? `${head} ${instruction.type.text}, ${list}` : `${head} ${list}`;
}
