/**
 * For `simd`, and for `dynamic` and `guided` schedules, clang tells LLVM that no iteration touches
 * another's memory. That is false for a thread's private arrays and for its copy in a reduction, so
 * the vectoriser, which then skips its check for dependences, loses updates.
 *
 *     !5 = !{!"llvm.loop.parallel_accesses", !4}    →    !5 = !{!"omp_wasm.unused"}
 *
 * Legal because it only withdraws an assumption. A loop is still vectorised where LLVM can prove it safe.
 */
import type { Module } from '../model/module.js';

export function keepDependenceChecks(module: Module): void {
  module.replaceProperties('llvm.loop.parallel_accesses', '!{!"omp_wasm.unused"}');
}
