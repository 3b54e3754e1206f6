/** Finds the reads on which a loop may be waiting for another thread. */
import { withoutNumber } from '../../../toolchain/ir/analysis/clang-names.js';
import type { Body } from '../../../toolchain/ir/model/body.js';
import {
  type Block,
  calleeName,
  type Instruction,
  isMemoryAccess,
} from '../../../toolchain/ir/model/instructions.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import { fixedCall } from './placeholders.js';

interface Loop {
  head: Block;
  /** Indices of instructions. `end` is the last jump back to the head. */
  start: number;
  end: number;
  isCounted: boolean;
}

const HEADS = ['while.cond', 'while.body', 'do.body', 'for.cond', 'omp.inner.for.cond'];
const STEPS = ['for.inc', 'omp.inner.for.inc'];
const PASSES_VALUE_ON = ['sext', 'zext', 'trunc', 'and', 'add', 'sub'];

/** A read is a `flag` if it is waited on with `flush`, as OpenMP allows, and `bare` otherwise. */
export function findPolls(body: Body): Map<Instruction, 'flag' | 'bare'> {
  const found = new Map<Instruction, 'flag' | 'bare'>();
  const loops = findLoops(body);
  const hasFlush = (start?: number, end?: number): boolean =>
    body.instructions
      .slice(start, end)
      .some((each) => each.opcode === 'fence' || calleeName(each) === '__kmpc_flush');
  for (const load of body.outsideHandlers.filter((each) => each.opcode === 'load')) {
    if (load.orderings.length > 0 || !['integer', 'ptr'].includes(load.type.kind)) continue;
    const loop = loops.findLast(({ start, end }) => start <= load.index && load.index < end);
    if (!loop || loop.isCounted || !isTested(load, body)) continue;
    const isFlag =
      hasFlush(loop.start, loop.end) || (load.flags.includes('volatile') && hasFlush());
    found.set(load, isFlag ? 'flag' : 'bare');
  }
  return found;
}

/**
 * A loop without a counter may spin with all its checks hoisted or cached. It gets a `tick`, which
 * uses up its time slice, so that other threads get to run.
 */
export function tickInUncountedLoops(owner: IrFunction): void {
  const { body } = owner;
  for (const { head, start, end, isCounted } of findLoops(body)) {
    if (isCounted || body.padOf(head)) continue;
    const accesses = body.instructions.slice(start, end).filter(isMemoryAccess);
    if (accesses.some(({ pointer }) => !body.isLocal(pointer)))
      owner.insertAfterLabel(head, fixedCall('tick'));
  }
}

/** clang writes a loop's blocks together, from its head to the last jump back. Outer ones come first. */
function findLoops({ blocks }: Body): Loop[] {
  return blocks.flatMap((head) => {
    const start = head.instructions[0]?.index ?? 0;
    const jump = head.predecessors.at(-1)?.instructions.at(-1);
    if (!HEADS.includes(withoutNumber(head.name)) || !jump || jump.index < start) return [];
    const isCounted = STEPS.includes(withoutNumber(jump.block.name));
    return { head, start, end: jump.index, isCounted };
  });
}

/** Whether the value is compared, directly or after it was kept in a local variable. */
function isTested({ result }: Instruction, body: Body, mayBeKept = true): boolean {
  return body.usesOf(result).some((use) => {
    if (use.opcode === 'icmp' || use.opcode === 'switch') return true;
    if (use.opcode === 'trunc' && use.type.text === 'i1') return true;
    if (PASSES_VALUE_ON.includes(use.opcode)) return isTested(use, body, mayBeKept);
    if (!mayBeKept || use.opcode !== 'store' || !body.isLocal(use.pointer)) return false;
    return body
      .usesOf(use.pointer)
      .some((load) => load.opcode === 'load' && isTested(load, body, false));
  });
}
