import { Reader } from './reader.js';

export const MODULE_HEADER = [0x00, 0x61, 0x73, 0x6d, 0x01, 0x00, 0x00, 0x00];

export const SectionId = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  code: 10,
} as const;

export const ImportKind = { function: 0, table: 1, memory: 2, global: 3, tag: 4 } as const;

export const LimitsFlag = { hasMaximum: 1, shared: 2, wide: 4 } as const;

export interface Section {
  id: number;
  /** Empty unless the section is a custom one. */
  name: string;
  /** A fresh cursor over the contents, which for a custom section follow the name. */
  open(): Reader;
}

export interface Limits {
  flags: number;
  minimum: number;
  maximum: number | undefined;
}

export interface Import {
  module: string;
  name: string;
  kind: number;
  /** For a function. */
  typeIndex?: number;
  /** For a memory or a table. */
  limits?: Limits;
}

export interface Names {
  functions: Map<number, string>;
  globals: Map<number, string>;
}

export function hasModuleHeader(bytes: Uint8Array): boolean {
  return MODULE_HEADER.every((byte, index) => bytes[index] === byte);
}

/** A component has the same magic number, and then a version and the layer 1. */
export function hasComponentHeader(bytes: Uint8Array): boolean {
  const hasMagic = MODULE_HEADER.slice(0, 4).every((byte, index) => bytes[index] === byte);
  return hasMagic && bytes[6] === 1 && bytes[7] === 0;
}

export function readSections(bytes: Uint8Array): Section[] {
  const reader = new Reader(bytes, MODULE_HEADER.length);
  const sections: Section[] = [];
  while (!reader.atEnd) {
    const id = reader.byte();
    const body = reader.part(reader.unsigned());
    const name = id === SectionId.custom ? body.name() : '';
    sections.push({ id, name, open: () => new Reader(bytes, body.position, body.end) });
  }
  return sections;
}

/** Opens a standard section by its id, or a custom one by its name. */
export function openSection(sections: Section[], which: number | string): Reader | undefined {
  return sections.find(({ id, name }) => id === which || name === which)?.open();
}

export function readLimits(reader: Reader): Limits {
  const flags = reader.byte();
  const minimum = reader.unsigned();
  return { flags, minimum, maximum: flags & LimitsFlag.hasMaximum ? reader.unsigned() : undefined };
}

export function readImports(sections: Section[]): Import[] {
  const reader = openSection(sections, SectionId.import);
  return reader?.list(() => readImport(reader)) ?? [];
}

/** The index of each exported function, by its name. */
export function readExportedFunctions(sections: Section[]): Map<string, number> {
  const reader = openSection(sections, SectionId.export);
  const entries =
    reader?.list(() => ({ name: reader.name(), kind: reader.byte(), index: reader.unsigned() })) ??
    [];
  const functions = entries.filter(({ kind }) => kind === ImportKind.function);
  return new Map(functions.map(({ name, index }) => [name, index]));
}

export function countImportedFunctions(sections: Section[]): number {
  return readImports(sections).filter(({ kind }) => kind === ImportKind.function).length;
}

export function readNames(sections: Section[]): Names {
  const names: Names = { functions: new Map(), globals: new Map() };
  const subsections: Partial<Record<number, Map<number, string>>> = {
    1: names.functions,
    7: names.globals,
  };
  const reader = openSection(sections, 'name');
  while (reader && !reader.atEnd) {
    const found = subsections[reader.byte()];
    const body = reader.part(reader.unsigned());
    if (found) body.list(() => found.set(body.unsigned(), body.name()));
  }
  return names;
}

function readImport(reader: Reader): Import {
  const entry: Import = { module: reader.name(), name: reader.name(), kind: reader.byte() };
  if (entry.kind === ImportKind.function) return { ...entry, typeIndex: reader.unsigned() };
  if (entry.kind === ImportKind.memory) return { ...entry, limits: readLimits(reader) };
  // The other kinds start with a type or an attribute, one byte long.
  reader.byte();
  if (entry.kind === ImportKind.table) return { ...entry, limits: readLimits(reader) };
  reader.unsigned();
  return entry;
}
