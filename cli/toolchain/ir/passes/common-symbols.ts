/**
 * Wasm has no common symbols, which clang uses for the lock of a `critical` and for C's globals
 * that have no initialiser.
 *
 *     @total = common global i32 0    →    @total = weak global i32 0
 *
 * Legal because weak definitions merge across files too, and yield to one with an initialiser.
 */
import type { Module } from '../model/module.js';

export function weakenCommonSymbols(module: Module): void {
  for (const variable of module.variables) {
    const linkage = variable.header.prefix.find(({ name }) => name === 'common');
    if (linkage) variable.replace(linkage, 'weak');
  }
}
