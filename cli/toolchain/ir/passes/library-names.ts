/**
 * On Linux a program may have its own `random`, `time` or `index`, and libc goes on using libc's.
 * Linked statically, the two would clash.
 *
 *     define i32 @random()    →    define i32 @random.own()
 *
 * Legal because the build renames the same symbols in all of the program's files, so each of the
 * program's references reaches the definition that it reaches with gcc.
 */
import { NAME_CLASH_SUFFIX } from '../../../../runtime-wasm/abi.js';
import type { Module } from '../model/module.js';

export function renameLibraryNames(
  module: Module,
  { clashingNames }: { clashingNames: readonly string[] },
): void {
  module.rename(new Map(clashingNames.map((name) => [name, name + NAME_CLASH_SUFFIX])));
}
