/** LLVM's types. Two are the same if their `text` is. */

export type Type = { readonly text: string } & (
  | { readonly kind: 'integer' | 'float'; readonly bits: number }
  | { readonly kind: 'array' | 'vector'; readonly length: number; readonly element: Type }
  | { readonly kind: 'struct'; readonly fields: readonly Type[]; readonly isPacked: boolean }
  | { readonly kind: 'named'; readonly name: string }
  | { readonly kind: 'ptr' | 'void' | 'label' | 'token' | 'metadata' | 'opaque' }
);

/** A constant expression of type i64. */
export function sizeOf({ text }: Type): string {
  return `ptrtoint (ptr getelementptr (${text}, ptr null, i32 1) to i64)`;
}
