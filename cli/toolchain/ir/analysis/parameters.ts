/** Unoptimised code keeps each parameter in a variable, and loads it from there for each use. */
import type { Parameter } from '../model/headers.js';
import type { IrFunction } from '../model/symbols.js';
import type { Value } from '../model/values.js';

/** The values that are this parameter. Undefined if its variable is assigned, or has its address taken. */
export function loadsOf({ value }: Parameter, { body }: IrFunction): Value[] | undefined {
  const [store, ...others] = body.usesOf(value);
  if (!store) return [];
  if (store.opcode !== 'store' || others.length > 0) return undefined;
  if (body.valuesStoredIn(store.pointer)?.length !== 1) return undefined;
  return body.usesOf(store.pointer).flatMap(({ result }) => result ?? []);
}
