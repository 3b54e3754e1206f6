/** A quick look at unoptimised IR, so that only a file that may gain from jamming pays for it. */
import type { Body } from '../model/body.js';
import { calleeName, type Instruction } from '../model/instructions.js';
import type { IrFunction } from '../model/symbols.js';
import { findLoops } from './loops.js';

const SUMS = new Set(['add', 'sub', 'fadd', 'fsub']);

/** Whether a sum is kept in a loop within a loop. The inner one may be in a function of its own. */
export function hasNestedSum(functions: readonly IrFunction[]): boolean {
  const [summing, calledInLoop] = [new Set<string>(), new Set<string>()];
  for (const { name, body } of functions) {
    const seen = new Set<Instruction>();
    for (const each of findLoops(body).flatMap(({ blocks }) =>
      [...blocks].flatMap((block) => block.instructions),
    )) {
      calledInLoop.add(calleeName(each));
      if (!isSum(each, body)) continue;
      if (seen.has(each)) return true;
      seen.add(each);
      summing.add(name);
    }
  }
  return [...summing].some((name) => calledInLoop.has(name));
}

/** A store of something loaded plus something that is no constant. */
function isSum(instruction: Instruction, body: Body): boolean {
  const sum = instruction.opcode === 'store' ? body.definitionOf(instruction.value) : undefined;
  if (!sum || !SUMS.has(sum.opcode)) return false;
  const terms = sum.operands.map(({ value }) => body.definitionOf(value));
  return terms.every(Boolean) && terms.some((term) => term?.opcode === 'load');
}
