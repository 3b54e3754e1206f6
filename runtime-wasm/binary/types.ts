/** The types of values and of functions. */
import type { Reader } from './reader.js';
import { openSection, readImports, type Section, SectionId } from './sections.js';

export const TypeCode = { i32: 0x7f, i64: 0x7e, f32: 0x7d, f64: 0x7c, v128: 0x7b } as const;
export const FUNCTION_TYPE = 0x60;
export const EMPTY_BLOCK_TYPE = 0x40;

/** `(ref null T)` and `(ref T)`: a heap type follows these. */
const TYPED_REFERENCES = [0x63, 0x64];

export type NumericType = keyof typeof TypeCode;
export type ValueType = NumericType | 'ref';

export interface Signature {
  parameters: ValueType[];
  results: ValueType[];
}

export const NUMERIC_TYPES = Object.keys(TypeCode) as NumericType[];

/** Reads a value's or a block's type, and returns its first byte. */
export function readTypeCode(reader: Reader): number {
  const code = reader.byte();
  if (code >= 0x80 || TYPED_REFERENCES.includes(code)) reader.signed();
  return code;
}

/** Stops at the first type of the GC proposal. */
export function readTypes(sections: Section[]): Signature[] {
  const reader = openSection(sections, SectionId.type);
  const types: Signature[] = [];
  const count = reader?.unsigned() ?? 0;
  while (reader && types.length < count && reader.byte() === FUNCTION_TYPE)
    types.push({ parameters: readValueTypes(reader), results: readValueTypes(reader) });
  return types;
}

/** By function index, so the imports come first. */
export function readFunctionTypeIndices(sections: Section[]): number[] {
  const functions = openSection(sections, SectionId.function);
  const imported = readImports(sections).flatMap(({ typeIndex }) => typeIndex ?? []);
  return imported.concat(functions?.list(() => functions.unsigned()) ?? []);
}

/** Moves past the declarations that open a function's body, and returns how many locals they make. */
export function skipLocals(body: Reader): number {
  let locals = 0;
  for (let groups = body.unsigned(); groups > 0; groups--) {
    locals += body.unsigned();
    readTypeCode(body);
  }
  return locals;
}

/** Like `skipLocals`, but gives the type of each local. */
export function readLocals(body: Reader): ValueType[] {
  return body.list(() => new Array<ValueType>(body.unsigned()).fill(readValueType(body))).flat();
}

function readValueTypes(reader: Reader): ValueType[] {
  return reader.list(() => readValueType(reader));
}

function readValueType(reader: Reader): ValueType {
  const code = readTypeCode(reader);
  return NUMERIC_TYPES.find((type) => TypeCode[type] === code) ?? 'ref';
}
