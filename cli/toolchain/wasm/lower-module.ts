/**
 * Turns the linker's wasm64 module into one with a 32-bit memory and table, which every engine
 * runs. Pointers stay 64 bits wide, and are narrowed where they are used: lower-function.ts says
 * how, and why that is legal.
 */
import {
  ABI_VERSION,
  DEBUG_SECTION_PREFIX,
  MAX_MEMORY_BYTES,
  type ModuleStamp,
  OFFSETS_SECTION,
  STACK_OVERFLOW_FUNCTION,
  STAMP_SECTION,
  WASM_PAGE_BYTES,
} from '../../../runtime-wasm/abi.js';
import { HINTS_SECTION } from '../../../runtime-wasm/binary/hints.js';
import { Op, readInstruction } from '../../../runtime-wasm/binary/instructions.js';
import type { Reader } from '../../../runtime-wasm/binary/reader.js';
import {
  countImportedFunctions,
  ImportKind,
  type Limits,
  LimitsFlag,
  MODULE_HEADER,
  type Names,
  openSection,
  readImports,
  readLimits,
  type Section,
  SectionId,
} from '../../../runtime-wasm/binary/sections.js';
import {
  readFunctionTypeIndices,
  readTypes,
  type Signature,
} from '../../../runtime-wasm/binary/types.js';
import { Writer } from '../../../runtime-wasm/binary/writer.js';
import { ToolchainError } from '../toolchain-error.js';
import { adapterBody } from './call-adapters.js';
import { CodeEditor } from '../../../runtime-wasm/binary/code-editor.js';
import { compilationHints } from './compilation-hints.js';
import { FunctionLowering, type KnownIndices, NULL_TABLE_SLOTS } from './lower-function.js';

/** The guest functions that lowered code calls, and that the linker must therefore keep. */
export const HELPER_FUNCTIONS = {
  stackOverflow: STACK_OVERFLOW_FUNCTION,
  bulkCopy: '__bulk_copy',
  bulkFill: '__bulk_fill',
};

export interface LoweringOptions {
  names: Names;
  /** Those that are not the sysroot's, counted from the first that is not imported. */
  programFunctions: Set<number>;
  /** For each stub of a mismatched call, the function that it should call. */
  stubTargets: Map<number, number>;
  /** Whether the optimising rewrites run. */
  tuning: boolean;
  /** Its instructions will be counted, and the rewrites add some that cost the engine nothing. */
  isCounted?: boolean;
}

/** @throws UnknownOpcodeError, or ToolchainError for anything else that it cannot lower. */
export function lowerModule(sections: Section[], options: LoweringOptions): Uint8Array {
  const output = new Writer().raw(MODULE_HEADER);
  const offsets = new Writer();
  const writeCustom = (name: string, contents: Uint8Array): void => {
    output.byte(SectionId.custom).sized(() => output.name(name).raw(contents));
  };

  // The stamp comes first, so that a file can be recognised from its first bytes.
  const stamp: ModuleStamp = { abi: ABI_VERSION };
  writeCustom(STAMP_SECTION, new TextEncoder().encode(JSON.stringify(stamp)));
  for (const section of sections) {
    const input = section.open();
    if (section.id === SectionId.code) {
      const imported = countImportedFunctions(sections);
      writeCustom(HINTS_SECTION, compilationHints(section.open(), imported, options));
    }
    if (section.id !== SectionId.custom) {
      output.byte(section.id).sized(() => {
        if (section.id === SectionId.import) lowerImports(sections, output);
        else if (section.id === SectionId.table) lowerTables(input, output);
        else if (section.id === SectionId.element) lowerElements(input, output);
        else if (section.id === SectionId.code)
          lowerCode(sections, input, { output, offsets }, options);
        else output.raw(input.rest());
      });
    } else if (section.name === 'name') {
      writeCustom(section.name, input.rest());
    } else if (section.name.startsWith('.debug_')) {
      writeCustom(DEBUG_SECTION_PREFIX + section.name, input.rest());
    }
  }
  writeCustom(OFFSETS_SECTION, offsets.finish());
  return output.finish();
}

function writeNarrowLimits(output: Writer, { flags, minimum, maximum }: Limits): void {
  output.byte(flags & ~LimitsFlag.wide).unsigned(minimum);
  if (maximum !== undefined) output.unsigned(maximum);
}

function lowerImports(sections: Section[], output: Writer): void {
  const imports = readImports(sections);
  output.unsigned(imports.length);
  for (const { module, name, kind, typeIndex, limits } of imports) {
    output.name(module).name(name).byte(kind);
    if (typeIndex !== undefined) output.unsigned(typeIndex);
    else if (kind !== ImportKind.memory || !limits)
      throw new ToolchainError(`omp-wasm does not support importing ${name}, which is no function`);
    else writeNarrowLimits(output, { ...limits, maximum: MAX_MEMORY_BYTES / WASM_PAGE_BYTES });
  }
}

function lowerTables(input: Reader, output: Writer): void {
  if (input.unsigned() !== 1) throw new ToolchainError('omp-wasm supports only one wasm table');
  output.unsigned(1).byte(input.byte());
  const { flags, minimum, maximum } = readLimits(input);
  writeNarrowLimits(output, { flags, minimum: minimum - NULL_TABLE_SLOTS, maximum });
}

/** The linker writes one active segment, at a constant slot. */
function lowerElements(input: Reader, output: Writer): void {
  const [count, flags] = [input.unsigned(), input.unsigned()];
  if (count !== 1 || flags !== 0 || ![Op.i32Const, Op.i64Const].includes(readInstruction(input)))
    throw new ToolchainError('omp-wasm does not know how this linker lays out the function table');
  output.unsigned(count).unsigned(flags);
  output
    .op(Op.i32Const)
    .signed32(input.signed() - NULL_TABLE_SLOTS)
    .raw(input.rest());
}

function lowerCode(
  sections: Section[],
  input: Reader,
  { output, offsets }: { output: Writer; offsets: Writer },
  { names, stubTargets, tuning, isCounted, programFunctions }: LoweringOptions,
): void {
  const types = readTypes(sections);
  const signatures = readFunctionTypeIndices(sections).map((type) => types[type] as Signature);
  const firstIndex = countImportedFunctions(sections);
  const editor = new CodeEditor(input.bytes, input.position, output, offsets);
  const indices = findKnownIndices(sections, names);
  const context = { editor, indices, hasWideTable: hasWideTable(sections), foldsAddresses: tuning };

  output.unsigned(input.unsigned());
  for (let index = firstIndex; index < signatures.length; index++) {
    const signature = signatures[index] as Signature;
    const body = input.part(input.unsigned());
    const target = stubTargets.get(index);
    const adapter =
      target !== undefined && adapterBody(signature, signatures[target] as Signature, target);
    output.sized(() => {
      editor.resumeAt(body.position);
      const isOptimised = tuning && !isCounted && programFunctions.has(index - firstIndex);
      if (adapter) output.raw(adapter);
      else new FunctionLowering(context, index, body).run(signature.parameters, isOptimised);
    });
  }
}

function hasWideTable(sections: Section[]): boolean {
  const tables = openSection(sections, SectionId.table);
  const limits = tables?.list(() => (tables.byte(), readLimits(tables))) ?? [];
  return limits.some(({ flags }) => flags & LimitsFlag.wide);
}

function findKnownIndices(sections: Section[], { functions, globals }: Names): KnownIndices {
  return {
    stackPointer: indexOf(globals, '__stack_pointer'),
    stackLimit: indexOf(globals, '__stack_limit'),
    stackOverflow: indexOf(functions, HELPER_FUNCTIONS.stackOverflow),
    bulkCopy: indexOf(functions, HELPER_FUNCTIONS.bulkCopy),
    bulkFill: indexOf(functions, HELPER_FUNCTIONS.bulkFill),
    memoryInitialiser: openSection(sections, SectionId.start)?.unsigned(),
  };
}

function indexOf(names: Map<number, string>, wanted: string): number {
  for (const [index, name] of names) if (name === wanted) return index;
  throw new ToolchainError(`the linked module lacks ${wanted}`);
}
