/**
 * Adds checks to the loads and stores in x86 intrinsics. Like the user's other accesses, they get
 * their checks before the optimiser can merge or remove them. Their sites are filled in later, once
 * the intrinsic has been inlined.
 */
import { firstLocated, placesOf } from '../../../toolchain/ir/analysis/debug-info.js';
import type { TypeSizes } from '../../../toolchain/ir/analysis/type-sizes.js';
import {
  calleeName,
  type Instruction,
  isCall,
  isMemoryAccess,
} from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import type { Value } from '../../../toolchain/ir/model/values.js';
import { accessHook, callHook, HOOK_PREFIX } from './hooks.js';

const INTRINSICS_HEADER = /[/\\]x86-parts[/\\][^/\\]+$/;
const CHECK = new RegExp(String.raw`^${HOOK_PREFIX}(read|write)\d?$`);
const SITE_OF_CALLER = '-1';

export function instrumentIntrinsics(module: Module, sizes: TypeSizes): void {
  const isIntrinsic = (owner: IrFunction): boolean =>
    INTRINSICS_HEADER.test(placesOf(module, firstLocated(owner))[0]?.file ?? '');
  for (const owner of module.definitions.filter(isIntrinsic)) {
    for (const access of owner.body.instructions.filter(isMemoryAccess)) {
      if (!owner.body.isLocal(access.pointer))
        owner.insertBefore(access, callHook(...accessHook(access, sizes, SITE_OF_CALLER)));
    }
  }
}

/** If the instruction is a check that still lacks its site, returns the argument to replace. */
export function missingSite(instruction: Instruction): Value | undefined {
  if (!isCall(instruction) || !CHECK.test(calleeName(instruction))) return undefined;
  const site = instruction.args.at(-1)?.value;
  return site?.text === SITE_OF_CALLER ? site : undefined;
}
