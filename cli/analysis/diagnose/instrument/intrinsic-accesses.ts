/**
 * A load or store by an x86 intrinsic is as much the user's as `a[i]` is, so it too gets its check
 * before the optimiser can merge or remove it. Its site is known only once it has been inlined.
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

export function watchIntrinsics(module: Module, sizes: TypeSizes): void {
  const isIntrinsic = (owner: IrFunction): boolean =>
    INTRINSICS_HEADER.test(placesOf(module, firstLocated(owner))[0]?.file ?? '');
  for (const owner of module.definitions.filter(isIntrinsic)) {
    for (const access of owner.body.instructions.filter(isMemoryAccess)) {
      if (!owner.body.isLocal(access.pointer))
        owner.insertBefore(access, callHook(...accessHook(access, sizes, SITE_OF_CALLER)));
    }
  }
}

/** If this is such a check, the argument that is to become its site. */
export function missingSite(instruction: Instruction): Value | undefined {
  if (!isCall(instruction) || !CHECK.test(calleeName(instruction))) return undefined;
  const site = instruction.args.at(-1)?.value;
  return site?.text === SITE_OF_CALLER ? site : undefined;
}
