/**
 * A student tests their code with a `main` of their own, and often with a copy of the teacher's other
 * functions. The teacher's replace these.
 *
 *     define i32 @main()          →    declare i32 @main()
 *     define double @f(double)    →    define weak double @f(double)
 *     @n = global i32 8           →    @n = weak global i32 8
 *
 * Only names that the teacher's sources define are changed, so this is only done to a program that gcc
 * would refuse to link. A function of another type is no copy: it becomes private to its file.
 */
import type { Module } from '../ir/model/module.js';
import { isMain } from '../ir/passes/main.js';
import { MAIN, MAIN_ALIAS, typeOf } from './symbols.js';

/** @param provided What the teacher's sources define, with the type of each function. */
export function replaceDefinitions(module: Module, provided: ReadonlyMap<string, string>): void {
  const variables = module.variables.filter(({ header }) => header.initialiser);
  for (const symbol of [...module.definitions, ...variables]) {
    const { name, reference, header } = symbol;
    const type = provided.get(isMain(name) || name === MAIN_ALIAS ? MAIN : name);
    if (type === undefined || header.linkage !== 'external') continue;
    if (name === MAIN_ALIAS) symbol.replaceWhole('');
    else if (isMain(name)) symbol.replaceWhole(`declare i32 ${reference}()`);
    else {
      const start = 'returnType' in header ? 'define' : `${reference} =`;
      symbol.insertAt(start.length, type === typeOf(symbol) ? ' weak' : ' internal');
    }
  }
  module.commit();
}
