/**
 * Removes the `iteration` hook from loops that access no shared memory, so that they run at full
 * speed.
 */
import { type Block, calleeName, isCall } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import { STARTS_CHUNK } from './constructs.js';
import { HOOK_PREFIX } from './hooks.js';

const SHARES_NOTHING = /^(llvm\.|__diagnose_(iteration$|check_))/;

export function dropIdleIterations(module: Module): void {
  const isInside = ({ instructions }: Block): boolean =>
    !instructions.some((each) => STARTS_CHUNK.test(calleeName(each)));
  for (const { caller, call } of module.callsTo(`${HOOK_PREFIX}iteration`)) {
    const { block } = call;
    const after = reach(block, ({ successors }) => successors.filter(isInside));
    const loop = reach(block, ({ predecessors }) => predecessors.filter((each) => after.has(each)));
    const repeats = block.predecessors.some((each) => loop.has(each));
    const calls = [...loop].flatMap(({ instructions }) => instructions.filter(isCall));
    if (repeats && calls.every((each) => SHARES_NOTHING.test(calleeName(each))))
      caller.replaceInstruction(call);
  }
}

/** Returns the blocks that can be reached from `from`, including itself. */
function reach(from: Block, next: (block: Block) => Block[]): Set<Block> {
  const found = new Set([from]);
  for (const block of found) for (const other of next(block)) found.add(other);
  return found;
}
