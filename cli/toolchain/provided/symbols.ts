/** What one compiled source offers to the others, and what it needs from them. */
import type { Module } from '../ir/model/module.js';
import { IrFunction, type IrSymbol } from '../ir/model/symbols.js';
import { isMain } from '../ir/passes/main.js';

export interface Symbols {
  /** With the type of each function. `main` has that name, whatever its form. */
  strong: Map<string, string>;
  /** Definitions that yield to a strong one, such as C's globals without a value. */
  weak: Set<string>;
  needed: Set<string>;
}

export const MAIN = 'main';
/** clang's alias for a `main` with no parameters. */
export const MAIN_ALIAS = '__main_void';
const WEAK_LINKAGES = new Set(['common', 'weak', 'weak_odr']);

export function symbolsOf({ functions, variables }: Module): Symbols {
  const symbols: Symbols = { strong: new Map(), weak: new Set(), needed: new Set() };
  const all = [
    ...functions.map((each) => [each, each.isDefined] as const),
    ...variables.map((each) => [each, each.header.initialiser !== undefined] as const),
  ];
  for (const [symbol, isDefined] of all) {
    const { linkage } = symbol.header;
    const name = isMain(symbol.name) ? MAIN : symbol.name;
    if (name === MAIN_ALIAS) continue;
    if (!isDefined) symbols.needed.add(name);
    else if (linkage === 'external') symbols.strong.set(name, typeOf(symbol));
    else if (WEAK_LINKAGES.has(linkage)) symbols.weak.add(name);
  }
  return symbols;
}

/** Empty for a variable. */
export function typeOf(symbol: IrSymbol): string {
  if (!(symbol instanceof IrFunction)) return '';
  const { returnType, parameters } = symbol.header;
  return `${returnType.text} (${parameters.map(({ type }) => type.text).join(', ')})`;
}

/** The name of a global C++ function as it is written. Any other name stays as it is. */
export function plainName(name: string): string {
  const [start, length] = /^_Z(\d+)/.exec(name) ?? [];
  return start ? name.slice(start.length, start.length + Number(length)) : name;
}
