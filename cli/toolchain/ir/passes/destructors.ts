/**
 * On Linux a function with `__attribute__((destructor))` runs after the destructors of all statics.
 * For wasm, LLVM hands it to `atexit` at start-up, at its priority, and so among theirs.
 *
 *     dtors: { 65535, @f }, { 200, @g }    →    dtors: { 99, @g }, { 100, @f }
 *
 * Legal because a program's own priorities start at 101, so these are registered first and run last.
 * Their order within the file is kept.
 */
import { DEFAULT_PRIORITY, readEntries, writeEntries } from '../analysis/start-and-exit.js';
import type { Module } from '../model/module.js';

const LAST_RESERVED = 100;

export function runDestructorsLast(module: Module): void {
  const entries = readEntries(module, 'llvm.global_dtors')
    .sort((left, right) => left.priority - right.priority)
    .map((entry) => ({
      ...entry,
      priority: entry.priority === DEFAULT_PRIORITY ? LAST_RESERVED : LAST_RESERVED - 1,
    }));
  if (entries.length > 0) writeEntries(module, 'llvm.global_dtors', entries);
}
