/** Has the detector compare the values of chosen stores. See guest/checks/same-value.c. */
import type { MemoryAccess } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import { HOOK_PREFIX } from './hooks.js';

/** Sets of sites. */
export interface Stores {
  /** Gains the user's stores that could be compared: small, not atomic, and no part of an update. */
  plain: Set<number>;
  compared: readonly number[];
}

const [BEFORE, AFTER] = [`@${HOOK_PREFIX}before_store`, `@${HOOK_PREFIX}after_store`];

export function compareStore(
  owner: IrFunction,
  store: MemoryAccess,
  size: number,
  site: number,
): void {
  const range = `ptr ${store.pointer.text}, i64 ${size}`;
  owner.insertBefore(store, `call void ${BEFORE}(${range}, i32 ${site})`);
  owner.insertAfter(store, `call void ${AFTER}(${range})`);
}

/** Unlike the other hooks these read the program's memory, so the store stays between them. */
export function declareStoreHooks(module: Module): void {
  module.declare(`void ${BEFORE}(ptr, i64, i32) nounwind nomerge`);
  module.declare(`void ${AFTER}(ptr, i64) nounwind nomerge`);
}
