/**
 * LLVM's time grows faster than a function's size, and checks make a function larger. So a very large
 * one, as generators write them, is compiled without optimising. It keeps all its checks.
 */
import { isCall } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';

const MAX_INSTRUCTIONS = 15_000;
const BLOCK_INSTRUCTIONS = 100;
/** These must stay in the block that they open. */
const OPENING = ['phi', 'alloca'];
/** LLVM allows none of these beside `optnone`. */
const CONFLICTING = ['alwaysinline', 'optsize', 'minsize', 'optdebug'];

export function isVeryLarge({ body }: IrFunction): boolean {
  return body.instructions.length > MAX_INSTRUCTIONS;
}

export function leaveUnoptimised(owner: IrFunction, module: Module): void {
  for (const attribute of owner.header.attributes) {
    const kept = module.expand(attribute).filter(({ name }) => !CONFLICTING.includes(name));
    owner.replace(attribute, kept.map(({ text }) => text).join(' '));
  }
  owner.addAttribute('noinline optnone');
}

/** Even without optimising, the code generator takes the square of a block's length. */
export function splitLongBlocks(owner: IrFunction): void {
  for (const { instructions } of owner.body.blocks) {
    const lastOpening = instructions.findLastIndex(({ opcode }) => OPENING.includes(opcode));
    const ends = instructions
      .slice(lastOpening + 1, -1)
      .filter((each) => !isCall(each) || !each.flags.includes('musttail'))
      .filter((_, index) => (index + 1) % BLOCK_INSTRUCTIONS === 0);
    for (const end of ends) {
      const label = `%.part${end.index}`;
      if (end === ends.at(-1)) owner.splitAfter(end, label, `br label ${label}`);
      else owner.insertAt(end.end, `\n  br label ${label}\n${label.slice(1)}:`);
    }
  }
}
