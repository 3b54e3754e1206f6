/**
 * clang offers the runtime three ways to finish a reduction, and hands over its copies' addresses for
 * one of them. Our runtime has only another: each thread adds its copies to the originals under a lock.
 *
 *     %way = call i32 @__kmpc_reduce(…, ptr %copies, …)    →    call void @__omp_wasm_reduce()
 *                                                               %way = 1
 *
 * Legal because the runtime is free to choose. Choosing here also keeps the copies in registers.
 */
import type { Module } from '../model/module.js';

const COMBINE_UNDER_LOCK = 1;

export function combineReductionsUnderLock(module: Module): void {
  for (const entry of ['__kmpc_reduce', '__kmpc_reduce_nowait']) {
    for (const { caller, call } of module.callsTo(entry)) {
      module.declare('void @__omp_wasm_reduce() nounwind');
      caller.replaceInstruction(
        call,
        `call void @__omp_wasm_reduce()${caller.body.funcletOf(call)}`,
        ...(call.result ? [`${call.result.text} = add i32 ${COMBINE_UNDER_LOCK}, 0`] : []),
      );
    }
  }
}
