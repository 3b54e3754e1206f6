/**
 * Adds checks to the user's reads and writes of non-local memory. This is done before the optimiser
 * runs, since it assumes that there are no races and would merge or remove the accesses that race.
 */
import { isOutlinedRegion } from '../../../toolchain/ir/analysis/clang-names.js';
import type { Locations } from '../../../toolchain/ir/analysis/locations.js';
import { loadsOf } from '../../../toolchain/ir/analysis/parameters.js';
import type { Sites } from '../../../toolchain/ir/analysis/sites.js';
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
import { bulkAccessesOf, bulkHook, siteOfTarget } from './bulk-accesses.js';
import { compareStore, type Stores } from './compared-stores.js';
import { accessHook, callHook, FAST_SIZES } from './hooks.js';
import { movableCheck } from './placeholders.js';
import { findPolls, tickInUncountedLoops } from './waiting-loops.js';

const MAX_UPDATE_STEPS = 6;

export function instrumentUserAccesses(
  owner: IrFunction,
  locations: Locations,
  sites: Sites,
  sizes: TypeSizes,
  stores: Stores,
): void {
  const { body } = owner;
  tickInUncountedLoops(owner);
  const [polls, copies] = [findPolls(body), copiedIn(owner)];
  for (const call of body.outsideHandlers.filter(isCall)) {
    for (const [at, access] of bulkAccessesOf(call, sizes).entries()) {
      const base = body.baseOf(access.pointer);
      const site = body.isLocal(base) || copies.has(base.text) ? 0 : locations.siteOf(call);
      if (site)
        owner.insertBefore(
          call,
          ...movableCheck(
            bulkHook(access, access.kind === 'write' ? siteOfTarget(site, sites) : site),
            `${call.index}.${at}`,
          ),
        );
    }
  }
  const updates = new Set<Instruction>();
  for (const access of body.outsideHandlers.filter(isMemoryAccess)) {
    const { pointer, index } = access;
    if (body.isLocal(pointer) || copies.has(pointer.text) || updates.has(access)) continue;
    const site = locations.siteOf(access);
    if (!site) continue;

    const isAtomic = atomicEffectsOf(access) !== 0;
    const store = isWrite(access) || isAtomic ? undefined : storeOfUpdate(access, body);
    const poll = polls.get(access);
    const size = sizes.of(access.type);
    const isPlainStore = isWrite(access) && !isAtomic && FAST_SIZES.includes(size);
    if (isPlainStore) stores.plain.add(site);
    if (isPlainStore && stores.compared.includes(site)) {
      compareStore(owner, access, size, site);
    } else if (store) {
      updates.add(store);
      owner.insertBefore(
        access,
        ...movableCheck(accessHook(store, sizes, locations.siteOf(store)), index),
      );
    } else if (poll === 'flag') {
      owner.insertBefore(access, callHook('read_flag', pointer.text, size, site));
    } else if (isAtomic) {
      owner.insertBefore(access, callHook(...accessHook(access, sizes, site)));
    } else {
      owner.insertBefore(access, ...movableCheck(accessHook(access, sizes, site), index));
    }
    // If the read were hoisted out of the loop, the loop would never end and the race would not be
    // seen.
    if (poll && !access.flags.includes('volatile')) owner.insertAt(access.keyword.end, ' volatile');
  }
}

/**
 * Returns the addresses of the read-only copies that a region is given. Its parameter for such a
 * copy is marked `noalias`.
 */
function copiedIn(owner: IrFunction): Set<string> {
  const parameters = isOutlinedRegion(owner.name) ? owner.header.parameters : [];
  const addresses = parameters
    .filter((parameter) => hasAttribute(parameter, 'noalias'))
    .flatMap((parameter) => loadsOf(parameter, owner) ?? []);
  return new Set(addresses.map(({ text }) => text));
}

/**
 * In `x += y` the value read is used only for the store, so the two accesses are checked as one
 * write.
 */
function storeOfUpdate(load: MemoryAccess, body: Body): MemoryAccess | undefined {
  let last: Instruction = load;
  for (let steps = 0; steps < MAX_UPDATE_STEPS; steps++) {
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
