/** Checks a foreign module's imports and exports before any worker tries to instantiate it. */
import {
  type Import,
  ImportKind,
  LimitsFlag,
  readExportedFunctions,
  readImports,
  type Section,
} from '../binary/sections.js';
import { readFunctionTypeIndices, readTypes } from '../binary/types.js';
import { SIGNATURES } from './signatures.js';

const ENTRY_POINTS = { _start: '() -> ()', wasi_thread_start: '(i32 i32) -> ()' };

/**
 * Returns the error message, without the module's name at its start, or undefined if the module
 * can run.
 */
export function findLinkFault(sections: Section[]): string | undefined {
  const types = describeTypes(sections);
  const imports = readImports(sections);
  const exported = readExportedFunctions(sections);
  const typeIndices = readFunctionTypeIndices(sections);
  const importFault = imports.map((entry) => findImportFault(entry, types)).find(Boolean);
  if (importFault) return importFault;
  if (!exported.has('_start')) {
    return exported.has('_initialize')
      ? 'exports no _start function: it is a library (a WASI reactor), not a program'
      : 'exports no _start function, so it is not a WASI program';
  }
  for (const [name, wanted] of Object.entries(ENTRY_POINTS)) {
    const type = types[typeIndices[exported.get(name) ?? -1] ?? -1] ?? wanted;
    // Only the parameters are compared, as an extra result does no harm.
    if (type.split('->')[0] !== wanted.split('->')[0])
      return `exports ${name} with the type ${type}, where WASI has ${wanted}`;
  }
  if (!startsThreads(imports)) return undefined;
  if (!exported.has('wasi_thread_start'))
    return 'starts threads, but exports no wasi_thread_start function';
  if (!imports.some(({ limits }) => (limits?.flags ?? 0) & LimitsFlag.shared))
    return 'starts threads, but imports no shared memory; link it with --import-memory and --shared-memory';
  return undefined;
}

export function startsThreads(imports: Import[]): boolean {
  return imports.some(({ module, name }) => module === 'wasi' && name === 'thread-spawn');
}

function findImportFault(
  { module, name, kind, typeIndex = -1 }: Import,
  types: string[],
): string | undefined {
  if (kind === ImportKind.memory) return undefined;
  const what = JSON.stringify(`${module}.${name}`);
  const wanted = SIGNATURES.get(module)?.get(name);
  if (kind !== ImportKind.function || !wanted)
    return `imports ${what}, which is not part of WASI preview 1 or wasi-threads`;
  const type = types[typeIndex] ?? wanted;
  return type === wanted
    ? undefined
    : `imports ${what} with the type ${type}, where WASI has ${wanted}`;
}

/** Types of the GC proposal, and those after them, go unchecked. */
function describeTypes(sections: Section[]): string[] {
  return readTypes(sections).map(
    ({ parameters, results }) => `(${parameters.join(' ')}) -> (${results.join(' ')})`,
  );
}
