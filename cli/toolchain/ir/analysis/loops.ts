/** Finds a function's natural loops, in optimised or unoptimised code. */
import type { Body } from '../model/body.js';
import type { Block } from '../model/instructions.js';

export interface Loop {
  /** The only block by which the loop is entered. */
  readonly header: Block;
  /** The blocks that jump back to it. */
  readonly latches: readonly Block[];
  readonly blocks: ReadonlySet<Block>;
}

/** A cycle that can be entered at two places is no loop. */
export function findLoops({ blocks: [entry] }: Body): Loop[] {
  if (!entry) return [];
  return [...findLatches(entry)].flatMap(([header, latches]) => {
    const blocks = new Set([header, ...latches]);
    for (const block of blocks)
      if (block !== header) for (const before of block.predecessors) blocks.add(before);
    return blocks.has(entry) ? [] : { header, latches, blocks };
  });
}

/** Whether every cycle is a loop. */
export function isReducible(body: Body): boolean {
  const [entry] = body.blocks;
  return !entry || findLatches(entry).size === findLoops(body).length;
}

/** Searches depth first, without recursion, as a function may have thousands of blocks. */
function findLatches(entry: Block): Map<Block, Block[]> {
  const latches = new Map<Block, Block[]>();
  const isOnPath = new Map([[entry, true]]);
  const path = [{ block: entry, visited: 0 }];
  for (let step; (step = path.at(-1));) {
    const next = step.block.successors[step.visited++];
    if (!next) {
      isOnPath.set(step.block, false);
      path.pop();
    } else if (isOnPath.get(next)) {
      latches.set(next, [...(latches.get(next) ?? []), step.block]);
    } else if (!isOnPath.has(next)) {
      isOnPath.set(next, true);
      path.push({ block: next, visited: 0 });
    }
  }
  return latches;
}
