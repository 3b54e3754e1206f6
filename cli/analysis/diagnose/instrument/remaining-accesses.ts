/**
 * Adds checks to the accesses that remain after optimising: those of inlined library code, those to
 * shared local variables, and bulk copies.
 */
import type { Locations } from '../../../toolchain/ir/analysis/locations.js';
import type { TypeSizes } from '../../../toolchain/ir/analysis/type-sizes.js';
import { calleeName, isCall, isMemoryAccess } from '../../../toolchain/ir/model/instructions.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import type { Value } from '../../../toolchain/ir/model/values.js';
import { RUNTIME_CALL } from '../detector.js';
import { bulkAccessesOf, bulkHook, isBulk } from './bulk-accesses.js';
import { accessHook, callHook } from './hooks.js';
import { missingSite } from './intrinsic-accesses.js';
import { findCheckedLocals } from './locals.js';

/** Holds the site of the user's latest call, for code that has no site of its own. */
const LATEST_CALL = '@__diagnose_call';
export const CALL_DECLARATION = `${LATEST_CALL} = external thread_local(localexec) global i32`;

const RUNTIME = /^(__kmpc_(?!(aligned_)?alloc)|__omp_wasm_|GOMP_|omp_(?!\w*alloc))/;

export interface ModuleFacts {
  locations: Locations;
  sizes: TypeSizes;
  /** Functions that need no site from their callers, and constants, each as IR refers to it. */
  exempt: Set<string>;
}

export function instrumentRemaining(owner: IrFunction, facts: ModuleFacts): void {
  const { locations, sizes, exempt } = facts;
  const { body } = owner;
  // An instruction that the optimiser moved has no line, so it takes the site of the one before it.
  let nearest = locations.siteOf(owner.header);
  const checked = new Set(findCheckedLocals(body).map(({ result }) => result?.text));
  const isShared = (pointer: Value): boolean => {
    const base = body.baseOf(pointer);
    return !exempt.has(base.text) && (!body.isLocal(base) || checked.has(base.text));
  };
  for (const instruction of body.outsideHandlers) {
    const origin = locations.originOf(instruction);
    nearest = origin?.site || nearest;
    if (origin?.isInStream && !isCall(instruction)) continue;
    const add = (text: string): void => owner.insertBefore(instruction, text);
    const site = (): string | number => {
      if (nearest) return nearest;
      add(`%.site${instruction.index} = load i32, ptr ${LATEST_CALL}`);
      return `%.site${instruction.index}`;
    };
    const callee = calleeName(instruction);
    const missing = missingSite(instruction);
    if (missing) {
      owner.replace(missing, String(site()));
    } else if (isMemoryAccess(instruction)) {
      const { pointer } = instruction;
      if ((origin?.isLibrary === true || body.isLocal(pointer)) && isShared(pointer))
        add(callHook(...accessHook(instruction, sizes, site())));
    } else if (instruction.opcode === 'fence') {
      add(callHook('flush'));
    } else if (isCall(instruction) && isBulk(instruction)) {
      const isChecked = origin !== undefined && origin.site !== 0 && !origin.isLibrary;
      const accesses = bulkAccessesOf(instruction, sizes).filter(
        ({ pointer }) => (!isChecked || body.isLocal(pointer)) && isShared(pointer),
      );
      const place = accesses.length > 0 ? site() : 0;
      for (const access of accesses) add(callHook(...bulkHook(access, place)));
    } else if (isCall(instruction) && nearest && !callee.startsWith('llvm.')) {
      const value = nearest + (RUNTIME.test(callee) ? RUNTIME_CALL : 0);
      if (!exempt.has(instruction.callee.text)) add(`store i32 ${value}, ptr ${LATEST_CALL}`);
    }
  }
}
