/**
 * A loop's bounds are passed to the runtime by address, so LLVM assumes that any store in the loop
 * might change them.
 *
 *     declare void @__kmpc_for_static_init_4(…, ptr, …)    →    (…, ptr nocapture, …)
 *
 * Legal because these entry points, in libomp-shim/guest/clang/loops.c, keep no address.
 */
import type { Module } from '../model/module.js';

const GIVES_BOUNDS = ['__kmpc_for_static_init_', '__kmpc_dispatch_next_'];

export function keepLoopBoundsPrivate(module: Module): void {
  for (const entry of module.functions) {
    if (entry.isDefined || !GIVES_BOUNDS.some((start) => entry.name.startsWith(start))) continue;
    for (const parameter of entry.header.parameters.slice(1))
      if (parameter.type.kind === 'ptr') entry.addAttribute('nocapture', parameter);
  }
}
