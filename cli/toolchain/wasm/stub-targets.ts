/**
 * Finds the function that each mismatched call was meant for. A name is not enough, since static
 * functions in several files may share it. As in C, the caller's own file comes first, and then the
 * global symbol, which the linker is asked to point out by exporting it.
 */
import {
  ImportKind,
  readExportedFunctions,
  readImports,
  type Section,
} from '../../../runtime-wasm/binary/sections.js';
import { stubTarget } from '../../../runtime-wasm/crash/stub-names.js';
import { LINKERS_OWN, type MappedFunction } from './linker-map.js';

export interface StubTargets {
  /** For each stub's index, that of the function which it should call. */
  targets: Map<number, number>;
  /** `targets` is right only if the module was linked with these. */
  linkFlags: string[];
}

export function findStubTargets(
  sections: Section[],
  names: Map<number, string>,
  functions: MappedFunction[],
): StubTargets {
  const imported = readImports(sections).filter(({ kind }) => kind === ImportKind.function);
  const exported = readExportedFunctions(sections);
  const found: StubTargets = { targets: new Map(), linkFlags: [] };
  for (const [stub, name] of names) {
    const callee = stubTarget(name);
    const mapped = functions[stub - imported.length];
    if (callee === undefined || !mapped) continue;
    const isCompilers = mapped.file !== LINKERS_OWN;
    // The linker demangles the name of its own stub, but lists it in the map under the symbol.
    const symbol = isCompilers ? callee : mapped.name;
    const neighbour = functions.findIndex(
      (other) =>
        isCompilers && other.file === mapped.file && other.name === symbol && other.hasSymbol,
    );
    if (neighbour >= 0) {
      found.targets.set(stub, imported.length + neighbour);
      continue;
    }
    // A static function that only its stub calls looks unused to the linker.
    if (isCompilers) found.linkFlags.push('--no-gc-sections');
    const asImport = imported.findIndex((_import, index) => names.get(index) === symbol);
    if (asImport < 0) found.linkFlags.push(`--export-if-defined=${symbol}`);
    const target = asImport < 0 ? exported.get(symbol) : asImport;
    if (target !== undefined) found.targets.set(stub, target);
  }
  return found;
}
