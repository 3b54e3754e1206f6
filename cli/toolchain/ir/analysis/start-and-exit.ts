/** The lists of the functions that run before `main` and at exit. */
import type { Module } from '../model/module.js';
import { globalName } from '../model/values.js';

export type ListName = 'llvm.global_ctors' | 'llvm.global_dtors';

export interface Entry {
  priority: number;
  /** As IR refers to it. */
  routine: string;
  /** The variable without which it does not run, as IR refers to it, or `null`. */
  key: string;
}

export const DEFAULT_PRIORITY = 65535;
const ENTRY_TYPE = '{ i32, ptr, ptr }';

export function readEntries(module: Module, name: ListName): (Entry & { name: string })[] {
  const list = module.variable(name)?.header.initialiser;
  return (list?.kind === 'aggregate' ? list.items : []).map(({ value }) => {
    const [priority, routine, key] = value.kind === 'aggregate' ? value.items : [];
    return {
      priority: Number(priority?.value.text),
      routine: routine?.value.text ?? 'null',
      name: globalName(routine?.value) ?? '',
      key: key?.value.text ?? 'null',
    };
  });
}

export function writeEntries(module: Module, name: ListName, entries: readonly Entry[]): void {
  const items = entries.map(
    ({ priority, routine, key }) => `${ENTRY_TYPE} { i32 ${priority}, ptr ${routine}, ptr ${key} }`,
  );
  const definition = `[${items.length} x ${ENTRY_TYPE}] [${items.join(', ')}]`;
  const list = module.variable(name);
  if (list) list.replace(list.header.definition, definition);
  else module.add(`@${name} = appending global ${definition}`);
}
