/**
 * The build has clang zero small variables that have no initialiser. Its limit on their size does
 * not apply to variable-length arrays.
 *
 *     call void @llvm.memset(ptr %vla, i8 0, i64 %bytes, …), !annotation !{!"auto-init"}    →    nothing
 *
 * Legal because clang marks with `auto-init` only the stores that the program did not ask for.
 */
import type { Module } from '../model/module.js';

export function leaveVariableArraysUnset(module: Module): void {
  for (const { caller, call } of module.callsTo((name) => name.startsWith('llvm.memset.'))) {
    const [, , length] = call.args;
    const isAutomatic = module.metadata(call.metadata.annotation)?.fields[0] === 'auto-init';
    if (isAutomatic && length?.value.kind === 'local') caller.replaceInstruction(call);
  }
}
