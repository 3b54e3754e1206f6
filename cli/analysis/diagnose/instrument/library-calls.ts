/** Sends calls of the C functions that touch the program's memory through guest/library.c. */
import type { Module } from '../../../toolchain/ir/model/module.js';
import { HOOK_PREFIX } from './hooks.js';

const WATCHED =
  `strlen strcpy strncpy strcat memcpy memmove memset memcmp sprintf snprintf fread qsort
  rand_r erand48`.split(/\s+/);

export function redirectLibraryCalls(module: Module): void {
  const declared = WATCHED.filter((name) => module.function(name)?.isDefined === false);
  module.rename(new Map(declared.map((name) => [name, HOOK_PREFIX + name])));
}
