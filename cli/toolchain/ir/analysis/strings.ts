/** Finds the constant strings that a pointer may point to. */
import type { Module } from '../model/module.js';
import type { IrFunction } from '../model/symbols.js';
import { globalName, type Value } from '../model/values.js';

/** Each ends before its first NUL. Undefined if the pointer may point to anything else. */
export function possibleStrings(
  pointer: Value,
  owner: IrFunction,
  module: Module,
): string[] | undefined {
  const strings: string[] = [];
  const values = new Map([[pointer.text, pointer]]);
  for (const value of values.values()) {
    const { kind, initialiser } = module.variable(globalName(value))?.header ?? {};
    if (kind === 'constant' && initialiser?.kind === 'bytes') {
      strings.push(initialiser.bytes.split('\0', 1).join(''));
      continue;
    }
    const sources = sourcesOf(value, owner, module);
    if (!sources) return undefined;
    for (const source of sources) values.set(source.text, source);
  }
  return strings;
}

function sourcesOf(value: Value, { body }: IrFunction, module: Module): Value[] | undefined {
  const definition = body.definitionOf(value);
  if (definition?.opcode === 'select') return definition.operands.slice(1).map((it) => it.value);
  if (definition?.opcode === 'phi') return definition.incoming.map((it) => it.value);
  if (definition?.opcode !== 'load') return undefined;
  const { kind, initialiser } = module.variable(globalName(definition.pointer))?.header ?? {};
  if (kind === 'constant' && initialiser) return [initialiser];
  // The null that stands for "not set yet" is no string, and no valid program prints with it.
  return body.valuesStoredIn(definition.pointer)?.filter(({ text }) => text !== 'null');
}
