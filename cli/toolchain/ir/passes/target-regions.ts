/**
 * With no device, clang calls a `target` region like any function. The shim must know of it, since
 * the region has an initial thread and control variables of its own.
 *
 *     call @__omp_offloading_…()    →    call @__omp_wasm_target_begin()
 *                                        call @__omp_offloading_…()
 *                                        call @__omp_wasm_target_end()
 *
 * Legal because no exception or jump may leave a region, so the two calls always pair up.
 */
import { isTargetRegion } from '../analysis/clang-names.js';
import type { Module } from '../model/module.js';

export function announceTargetRegions(module: Module): void {
  for (const { caller, call } of module.callsTo(isTargetRegion)) {
    const announce = (edge: string): string => {
      module.declare(`void @__omp_wasm_target_${edge}() nounwind`);
      return `call void @__omp_wasm_target_${edge}()${caller.body.funcletOf(call)}`;
    };
    caller.insertBefore(call, announce('begin'));
    caller.insertAfter(call, announce('end'));
  }
}
