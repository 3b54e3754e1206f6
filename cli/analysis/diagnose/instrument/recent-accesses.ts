/**
 * Looks each access up in an inline cache before calling the detector, since most accesses repeat a
 * recent one. See guest/base/recent.h.
 */
import { calleeName } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import { RECENT_ENTRIES } from '../detector.js';
import { callHook, HOOK_PREFIX, FAST_HOOKS, FAST_SIZES } from './hooks.js';

export function skipRecentAccesses(module: Module): void {
  const hooks = FAST_HOOKS.map((name) => HOOK_PREFIX + name);
  for (const { caller, call } of module.callsTo((name) => hooks.includes(name)))
    caller.replace(call.callee, `@.diagnose.${calleeName(call).slice(HOOK_PREFIX.length)}`);
  module.add(`@${HOOK_PREFIX}recent = external global i32`);
  for (const kind of ['read', 'write']) {
    module.add(`@${HOOK_PREFIX}${kind}_salt = external global i32`);
    for (const size of FAST_SIZES) module.add(defineLookup(kind, size));
  }
}

function defineLookup(kind: string, size: number): string {
  return `define internal void @.diagnose.${kind}${size}(ptr %pointer, i32 %site) alwaysinline nounwind {
  %wide = ptrtoint ptr %pointer to i64
  %address = trunc i64 %wide to i32
  %piece = lshr i64 %wide, ${Math.log2(size)}
  %index = and i64 %piece, ${RECENT_ENTRIES - 1}
  %slot = getelementptr inbounds i32, ptr @${HOOK_PREFIX}recent, i64 %index
  %entry = load volatile i32, ptr %slot
  %salt = load volatile i32, ptr @${HOOK_PREFIX}${kind}_salt
  %wanted = xor i32 %address, %salt
  %isRecent = icmp eq i32 %entry, %wanted
  br i1 %isRecent, label %done, label %check
check:
  ${callHook(`${kind}${size}`, '%pointer', '%site')}
  br label %done
done:
  ret void
}`;
}
