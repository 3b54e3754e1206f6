/** What the detector needs to know of a load, a store or an atomic operation. */
import type { MemoryAccess } from '../../../toolchain/ir/model/instructions.js';
import { AtomicEffect } from '../detector.js';

const RELEASING = ['release', 'acq_rel', 'seq_cst'];

export function isWrite({ opcode }: MemoryAccess): boolean {
  return opcode !== 'load';
}

/** Returns the `AtomicEffect` bits, or zero if the access is not atomic. */
export function atomicEffectsOf(access: MemoryAccess): number {
  if (access.orderings.length === 0) return 0;
  const releases = isWrite(access) && access.orderings.some((each) => RELEASING.includes(each));
  return (
    (access.opcode === 'store' ? 0 : AtomicEffect.reads) |
    (isWrite(access) ? AtomicEffect.writes : 0) |
    (releases ? AtomicEffect.releases : 0)
  );
}
