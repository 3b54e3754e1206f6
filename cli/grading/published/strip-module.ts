/** Takes the names of functions, and the files and lines of the source, out of a module. */
import { OFFSETS_SECTION, STAMP_SECTION } from '../../../runtime-wasm/abi.js';
import { MODULE_HEADER, readSections, SectionId } from '../../../runtime-wasm/binary/sections.js';
import { Writer } from '../../../runtime-wasm/binary/writer.js';
import { HINTS_SECTION } from '../../../runtime-wasm/binary/hints.js';

const KEPT = [STAMP_SECTION, OFFSETS_SECTION, HINTS_SECTION];

export function stripModule(module: Uint8Array): Uint8Array {
  const output = new Writer().raw(MODULE_HEADER);
  for (const section of readSections(module)) {
    const isCustom = section.id === SectionId.custom;
    if (isCustom && !KEPT.includes(section.name)) continue;
    output.byte(section.id).sized(() => {
      if (isCustom) output.name(section.name);
      output.raw(section.open().rest());
    });
  }
  return output.finish();
}
