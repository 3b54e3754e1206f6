/** Redirects calls of C functions that access the program's memory to guest/checks/library.c. */
import type { Module } from '../../../toolchain/ir/model/module.js';
import { HOOK_PREFIX } from './hooks.js';

const CHECKED_FUNCTIONS =
  `strlen strcpy strncpy strcat memcpy memmove memset memcmp sprintf snprintf fread qsort
  rand_r erand48`.split(/\s+/);

export function redirectLibraryCalls(module: Module): void {
  const declared = CHECKED_FUNCTIONS.filter((name) => module.function(name)?.isDefined === false);
  module.rename(new Map(declared.map((name) => [name, HOOK_PREFIX + name])));
}
