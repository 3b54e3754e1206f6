/** A function's instructions, with what defines and what uses each value. */
import { type Block, type Instruction, isLifetimeMarker } from './instructions.js';
import type { Value } from './values.js';

export class Body {
  readonly instructions: readonly Instruction[];
  private readonly definitions = new Map<string, Instruction>();
  private readonly uses = new Map<string, Instruction[]>();
  private pads: Map<Block, Value | undefined> | undefined;

  constructor(readonly blocks: readonly Block[]) {
    this.instructions = blocks.flatMap((block) => block.instructions);
    for (const instruction of this.instructions) {
      if (instruction.result) this.definitions.set(instruction.result.text, instruction);
      for (const { value } of instruction.operands) {
        if (value.kind !== 'local') continue;
        const uses = this.uses.get(value.text);
        if (!uses) this.uses.set(value.text, [instruction]);
        else if (uses.at(-1) !== instruction) uses.push(instruction);
      }
    }
  }

  /** Undefined for a parameter, a global and a constant. */
  definitionOf(value: Value | undefined): Instruction | undefined {
    return value && this.definitions.get(value.text);
  }

  /** Those that have a local value as an operand, in the order of the text. */
  usesOf(value: Value | undefined): readonly Instruction[] {
    return (value && this.uses.get(value.text)) ?? [];
  }

  /** What the pointer is an offset from. */
  baseOf(pointer: Value): Value {
    const step = this.definitionOf(pointer);
    return step?.opcode === 'getelementptr' ? this.baseOf(step.base) : pointer;
  }

  /** Whether it points into one of the function's own variables. */
  isLocal(pointer: Value): boolean {
    return this.definitionOf(this.baseOf(pointer))?.opcode === 'alloca';
  }

  /** All that is ever stored in a variable, or undefined unless it is only loaded and stored. */
  valuesStoredIn(variable: Value): Value[] | undefined {
    if (this.definitionOf(variable)?.opcode !== 'alloca') return undefined;
    const values = [];
    for (const use of this.usesOf(variable)) {
      if (use.opcode === 'store' && use.value.text !== variable.text) values.push(use.value);
      else if (use.opcode !== 'load' && !isLifetimeMarker(use)) return undefined;
    }
    return values;
  }

  /** The pad of the exception handler that the block is part of, if any. */
  padOf(block: Block): Value | undefined {
    return (this.pads ??= this.findPads()).get(block);
  }

  /** For instrumentation that has no need of exception handlers, and so none of `funcletOf`. */
  get outsideHandlers(): readonly Instruction[] {
    return this.instructions.filter(({ block }) => !this.padOf(block));
  }

  /** What a new call beside the instruction must end in. LLVM deletes a handler's call that lacks it. */
  funcletOf({ block }: Instruction): string {
    const pad = this.padOf(block);
    return pad ? ` [ "funclet"(token ${pad.text}) ]` : '';
  }

  private findPads(): Map<Block, Value | undefined> {
    const pads = new Map<Block, Value | undefined>(
      this.blocks.slice(0, 1).map((entry) => [entry, undefined]),
    );
    for (const [block, pad] of pads) {
      const last = block.instructions.at(-1);
      const inherited = last?.opcode === 'catchret' ? this.parentOf(this.parentOf(last.pad)) : pad;
      for (const successor of block.successors) {
        const first = successor.instructions.find(({ opcode }) => opcode !== 'phi');
        const isPad = first && 'pad' in first && first.result;
        if (!pads.has(successor)) pads.set(successor, isPad ? first.result : inherited);
      }
    }
    return pads;
  }

  private parentOf(pad: Value | undefined): Value | undefined {
    const definition = this.definitionOf(pad);
    return definition && 'pad' in definition && definition.pad.kind === 'local'
      ? definition.pad
      : undefined;
  }
}
