/** What instructions work on, and what globals start as. */
import type { Type } from './types.js';

/** Where something stands in the text that it was read from. An edit names its place by one. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** `text` is for writing new IR, and for telling whether two values are the same. */
export type Value = Span & { readonly text: string } & (
    | Named
    | { readonly kind: 'integer'; readonly value: bigint }
    /** `c"…"`, with a character for each byte. */
    | { readonly kind: 'bytes'; readonly bytes: string }
    | { readonly kind: 'aggregate'; readonly items: readonly Operand[] }
    | {
        readonly kind: 'expression';
        readonly opcode: string;
        readonly operands: readonly Operand[];
      }
    | { readonly kind: 'asm'; readonly code: string }
    /** `literal` is a floating-point number, or a word such as `null` and `zeroinitializer`. */
    | { readonly kind: 'literal' | 'metadata' }
  );

interface Named {
  readonly kind: 'local' | 'global';
  /** Without its sigil, quotes and escapes. */
  readonly name: string;
}

export type NamedValue = Value & Named;

/** A keyword such as `noundef`, `align 8` or `byval(%struct.S)`, a `"key"="value"`, or a group's `#3`. */
export interface Attribute extends Span {
  readonly name: string;
  readonly text: string;
  /** That of `byval` and its like. */
  readonly type?: Type;
}

export interface Operand extends Span {
  readonly type: Type;
  readonly attributes: readonly Attribute[];
  readonly value: Value;
}

export function hasAttribute(owner: { attributes: readonly Attribute[] }, name: string): boolean {
  return owner.attributes.some((attribute) => attribute.name === name);
}

export function globalName(value: Value | undefined): string | undefined {
  return value?.kind === 'global' ? value.name : undefined;
}

/** The operand as IR, without its attributes. */
export function typed({ type, value }: Operand): string {
  return `${type.text} ${value.text}`;
}
