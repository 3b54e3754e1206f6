/**
 * A call inside an exception handler must name the handler, or LLVM takes it for unreachable. clang
 * forgets that in some calls of its own, such as the one that finds a `thread_local` object.
 *
 *     call ptr @_ZTW1t()    →    call ptr @_ZTW1t() [ "funclet"(token %pad) ]
 *
 * Legal because it only states where the call is. A call that names a handler is left alone.
 */
import { usersFunctions } from '../analysis/debug-info.js';
import { calleeName, isCall } from '../model/instructions.js';
import type { Module } from '../model/module.js';

export function completeHandlerCalls(module: Module): void {
  if (!module.definitions.some(({ header }) => header.hasPersonality)) return;
  for (const owner of usersFunctions(module)) {
    if (!owner.header.hasPersonality) continue;
    for (const call of owner.body.instructions.filter(isCall)) {
      const bundle = owner.body.funcletOf(call);
      const hasOne = call.operands.some(({ type }) => type.kind === 'token');
      if (!bundle || hasOne || calleeName(call).startsWith('llvm.')) continue;
      owner.insertAt(call.attributes.at(-1)?.end ?? call.argumentList.end + 1, bundle);
    }
  }
}
