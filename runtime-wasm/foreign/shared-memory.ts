/**
 * Rewrites a module to import its memory as a shared `env.memory`, which the supervisor can see.
 * The one memory has index 0 whether it is defined or imported, so no code changes.
 */
import {
  countImportedFunctions,
  ImportKind,
  LimitsFlag,
  MODULE_HEADER,
  readImports,
  type Section,
  SectionId,
} from '../binary/sections.js';
import { Writer } from '../binary/writer.js';
import type { Program } from '../program.js';

const REPLACED: number[] = [SectionId.custom, SectionId.import, SectionId.memory];

/** The module may import nothing but functions and its memory. Custom sections are left out. */
export function withSharedMemory(sections: Section[], pages: Program['pages']): Uint8Array {
  const kept = sections
    .filter(({ id }) => !REPLACED.includes(id))
    .map((section) => ({ id: section.id, body: section.open().rest() }));
  const imports = { id: SectionId.import, body: encodeImports(sections, pages) };
  kept.splice(kept[0]?.id === SectionId.type ? 1 : 0, 0, imports);
  const output = new Writer().raw(MODULE_HEADER);
  for (const { id, body } of kept) output.byte(id).unsigned(body.length).raw(body);
  return output.finish();
}

function encodeImports(sections: Section[], { initial, maximum }: Program['pages']): Uint8Array {
  const output = new Writer().unsigned(countImportedFunctions(sections) + 1);
  for (const { module, name, typeIndex } of readImports(sections)) {
    if (typeIndex !== undefined)
      output.name(module).name(name).byte(ImportKind.function).unsigned(typeIndex);
  }
  output.name('env').name('memory').byte(ImportKind.memory);
  output.byte(LimitsFlag.hasMaximum | LimitsFlag.shared);
  return output.unsigned(initial).unsigned(maximum).finish();
}
