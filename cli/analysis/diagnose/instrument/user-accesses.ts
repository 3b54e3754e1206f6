/**
 * The user's reads and writes of memory that is not local. They get their checks before the optimiser
 * runs, since it would merge or remove just those that race.
 */
import { isOutlinedRegion } from '../../../toolchain/ir/analysis/clang-names.js';
import type { Locations } from '../../../toolchain/ir/analysis/locations.js';
import { loadsOf } from '../../../toolchain/ir/analysis/parameters.js';
import type { TypeSizes } from '../../../toolchain/ir/analysis/type-sizes.js';
import type { Body } from '../../../toolchain/ir/model/body.js';
import {
  calleeName,
  type Instruction,
  isCall,
  isMemoryAccess,
  type MemoryAccess,
} from '../../../toolchain/ir/model/instructions.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import { hasAttribute } from '../../../toolchain/ir/model/values.js';
import { atomicEffectsOf, isWrite } from './accesses.js';
import { accessHook, callHook } from './hooks.js';
import { movable } from './placeholders.js';
import { findPolls, tickInOpenLoops } from './waiting-loops.js';

const LONGEST_UPDATE = 6;

export function watchOwnAccesses(owner: IrFunction, locations: Locations, sizes: TypeSizes): void {
  const { body } = owner;
  tickInOpenLoops(owner);
  const [polls, copies] = [findPolls(body), copiedIn(owner)];
  const updates = new Set<Instruction>();
  for (const access of body.outsideHandlers.filter(isMemoryAccess)) {
    const { pointer, index } = access;
    if (body.isLocal(pointer) || copies.has(pointer.text) || updates.has(access)) continue;
    const site = locations.siteOf(access);
    if (!site) continue;

    const isAtomic = atomicEffectsOf(access) !== 0;
    const store = isWrite(access) || isAtomic ? undefined : storeOfUpdate(access, body);
    const poll = polls.get(access);
    if (store) {
      updates.add(store);
      owner.insertBefore(
        access,
        ...movable(accessHook(store, sizes, locations.siteOf(store)), index),
      );
    } else if (poll === 'flag') {
      owner.insertBefore(access, callHook('read_flag', pointer.text, sizes.of(access.type), site));
    } else if (isAtomic) {
      owner.insertBefore(access, callHook(...accessHook(access, sizes, site)));
    } else {
      owner.insertBefore(access, ...movable(accessHook(access, sizes, site), index));
    }
    // Hoisted, it would spin for ever, and the race would never be seen.
    if (poll && !access.flags.includes('volatile')) owner.insertAt(access.keyword.end, ' volatile');
  }
}

/** A region's parameter is `noalias` if it points to a copy that nothing writes. */
function copiedIn(owner: IrFunction): Set<string> {
  const parameters = isOutlinedRegion(owner.name) ? owner.header.parameters : [];
  const addresses = parameters
    .filter((parameter) => hasAttribute(parameter, 'noalias'))
    .flatMap((parameter) => loadsOf(parameter, owner) ?? []);
  return new Set(addresses.map(({ text }) => text));
}

/** In `x += y` the value read goes nowhere but back, so the two accesses count as one write. */
function storeOfUpdate(load: MemoryAccess, body: Body): MemoryAccess | undefined {
  let last: Instruction = load;
  for (let steps = 0; steps < LONGEST_UPDATE; steps++) {
    const [use, ...others] = body.usesOf(last.result);
    if (!use || others.length > 0 || use.block !== load.block) return undefined;
    last = use;
    if (!isMemoryAccess(use)) continue;
    const calls = body.instructions.slice(load.index, use.index).filter(isCall);
    const isStraight = calls.every((call) => calleeName(call).startsWith('llvm.'));
    const isPlainStore = use.opcode === 'store' && use.orderings.length === 0;
    return isStraight && isPlainStore && use.pointer.text === load.pointer.text ? use : undefined;
  }
  return undefined;
}
