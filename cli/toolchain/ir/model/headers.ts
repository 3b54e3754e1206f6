/** What the first line of a function or a global variable says. */
import type { Type } from './types.js';
import type { Attribute, NamedValue, Span, Value } from './values.js';

export interface SymbolHeader {
  readonly symbol: NamedValue;
  /** `external` if none is written. */
  readonly linkage: string;
  /** The keywords before the type: linkage, visibility, `thread_local`, a result's attributes. */
  readonly prefix: readonly Attribute[];
}

export interface Parameter extends Span {
  readonly type: Type;
  readonly attributes: readonly Attribute[];
  /** Where one more attribute may be written. */
  readonly attributesStart: number;
  /** A declaration's have no names. */
  readonly value: NamedValue | undefined;
}

export interface FunctionHeader extends SymbolHeader {
  readonly returnType: Type;
  readonly parameters: readonly Parameter[];
  readonly isVariadic: boolean;
  /** The keywords after the parameters, groups such as `#0` among them. */
  readonly attributes: readonly Attribute[];
  /** Where one more attribute may be written. */
  readonly attributesStart: number;
  readonly hasPersonality: boolean;
  readonly metadata: Readonly<Partial<Record<string, string>>>;
  /** Undefined for a declaration. */
  readonly bodyStart: number | undefined;
}

export interface VariableHeader extends SymbolHeader {
  readonly kind: 'global' | 'constant' | 'alias' | 'ifunc';
  readonly type: Type;
  /** What an alias stands for. Undefined for a declaration. */
  readonly initialiser: Value | undefined;
  /** The type and the initialiser. */
  readonly definition: Span;
  readonly alignment: number;
  /** The other keywords after the initialiser, such as `comdat` and `section`. */
  readonly options: readonly string[];
}
