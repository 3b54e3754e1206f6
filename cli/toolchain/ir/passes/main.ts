/**
 * Wasm checks signatures, and `main` has several forms. The start-up code calls one adapter.
 *
 *     define i32 @main()    →    the same, and
 *                                define i32 @__omp_wasm_main(i32, ptr, ptr) { call i32 @main() }
 *
 * Legal because `main` gets the arguments that it declares, and is called once, as before.
 */
import { VOID_MAIN } from '../../source/void-main.js';
import type { Module } from '../model/module.js';
import { defineAdapter } from './adapter.js';

/** clang renames a `main` that has two parameters. A fix to the source renames C++'s `void main`. */
const NAMES = ['main', '__main_argc_argv'];
const MANGLED_VOID_MAIN = `_Z${VOID_MAIN.length}${VOID_MAIN}`;

export const isMain = (name: string): boolean =>
  NAMES.includes(name) || name.startsWith(MANGLED_VOID_MAIN);

export function adaptMain(module: Module): void {
  const main = module.definitions.find(({ name }) => isMain(name));
  const signature = { result: 'i32', parameters: ['i32', 'ptr', 'ptr'] };
  if (main) module.add(defineAdapter('external', '@__omp_wasm_main', signature, main));
}
