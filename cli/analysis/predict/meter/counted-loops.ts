/**
 * Finds loops that cannot be waiting for another thread, so that they need no check for a tick. The
 * call in that check makes the engine keep a tight loop's variables in memory.
 *
 * Such a loop has no call and no loop inside. Its last instruction is the only branch that repeats
 * or leaves it, and that branch's condition depends on nothing that the loop reads from memory.
 */
import {
  type Instruction,
  Op,
  readInstruction,
  skipImmediates,
} from '../../../../runtime-wasm/binary/instructions.js';
import type { Reader } from '../../../../runtime-wasm/binary/reader.js';
import { EMPTY_BLOCK_TYPE } from '../../../../runtime-wasm/binary/types.js';

const READS_MEMORY = /load|^(memory|table|global)\./;

/** @param code At the loop's block type. It is left there. */
export function isCountedLoop(code: Reader): boolean {
  const start = code.position;
  const fromMemory = new Set<number>();
  let isCounted: boolean;
  let known: number;
  // What one iteration reads may reach the condition only in a later one.
  do {
    known = fromMemory.size;
    const iteration = new Iteration(new Set(fromMemory));
    isCounted = code.byte() === EMPTY_BLOCK_TYPE && iteration.follow(code);
    for (const local of iteration.fromMemory) fromMemory.add(local);
    code.position = start;
  } while (isCounted && fromMemory.size > known);
  return isCounted;
}

class Iteration {
  /** For each operand, whether it may depend on memory. */
  private readonly stack: boolean[] = [];
  /** How many blocks are open inside the loop. */
  private depth = 0;

  /** @param fromMemory The locals that may depend on memory. */
  constructor(readonly fromMemory: Set<number>) {}

  /** Returns whether the loop has the form above, given those locals at its start. */
  follow(code: Reader): boolean {
    for (;;) {
      const instruction = readInstruction(code);
      const { name } = instruction;
      if (name === 'br' || name === 'br_if') {
        const [target, isFromMemory] = [code.unsigned(), name === 'br' || this.pop(1)];
        if (target >= this.depth)
          return target === 0 && !isFromMemory && readInstruction(code) === Op.end;
      } else if (name === 'block' || instruction === Op.if) {
        if (code.byte() !== EMPTY_BLOCK_TYPE) return false;
        if (instruction === Op.if) this.pop(1);
        this.depth++;
      } else if (instruction === Op.end) {
        if (this.depth-- === 0) return false;
      } else if (name.startsWith('local.')) {
        this.followLocal(instruction, code.unsigned());
      } else {
        if (!this.followOperator(instruction)) return false;
        skipImmediates(code, instruction);
      }
    }
  }

  private followLocal(instruction: Instruction, local: number): void {
    const { fromMemory } = this;
    if (instruction !== Op.localGet) {
      // Memory may decide whether a block runs.
      if (this.pop(1) || this.depth > 0) fromMemory.add(local);
      else fromMemory.delete(local);
    }
    if (instruction !== Op.localSet) this.stack.push(fromMemory.has(local));
  }

  /** Returns false for an instruction that the loop must not have. */
  private followOperator(instruction: Instruction): boolean {
    const { name, type } = instruction;
    if (!type || name.includes('atomic')) return instruction === Op.else;
    const isFromMemory = this.pop(type.operands.length) || READS_MEMORY.test(name);
    this.stack.push(...type.results.map(() => isFromMemory));
    return true;
  }

  /** Returns whether any of the operands may depend on memory. */
  private pop(count: number): boolean {
    const { stack } = this;
    return stack.length < count || stack.splice(stack.length - count).includes(true);
  }
}
