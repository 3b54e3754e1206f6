/**
 * Gives each function that the module's hints want optimised a way to get hot without doing its
 * work. The function is exported, and starts with a loop that two new globals control:
 *
 *     body    →    if (rounds) {
 *                    do { if (probing) drop(sqrt(sqrt(…rounds))); } while (--rounds);
 *                    return 0;
 *                  }
 *                  body
 *
 * This is legal because globals belong to an instance and start at zero, and no code of the program
 * names the new ones. Only warm-up.ts sets them, in an instance that no thread uses. They come after
 * the module's own, so no index changes. A function with a type that JavaScript cannot pass is left
 * alone.
 */
import { WARM_UP_OFFSETS_SECTION } from '../abi.js';
import { CodeEditor } from '../binary/code-editor.js';
import { Hint, HINTS_SECTION } from '../binary/hints.js';
import { named, Op } from '../binary/instructions.js';
import type { Reader } from '../binary/reader.js';
import {
  countImportedFunctions,
  ImportKind,
  MODULE_HEADER,
  openSection,
  readImports,
  readSections,
  type Section,
  SectionId,
} from '../binary/sections.js';
import {
  EMPTY_BLOCK_TYPE,
  readFunctionTypeIndices,
  readTypes,
  type Signature,
  skipLocals,
  TypeCode,
  type ValueType,
} from '../binary/types.js';
import { Writer } from '../binary/writer.js';

export const ROUNDS_EXPORT = 'omp_wasm_warm_up_rounds';
export const PROBING_EXPORT = 'omp_wasm_warm_up_probing';

export interface WarmUpEntry extends Signature {
  /** Of the export. */
  name: string;
  bodyBytes: number;
}

/** Enough to make a round of unoptimised code many times slower. An optimiser removes them. */
const SQUARE_ROOTS = 32;
const MUTABLE = 1;
const ZEROS: Partial<Record<ValueType, number[]>> = {
  i32: [Op.i32Const.opcode, 0],
  i64: [Op.i64Const.opcode, 0],
  f32: [Op.f32Const.opcode, 0, 0, 0, 0],
  f64: [Op.f64Const.opcode, 0, 0, 0, 0, 0, 0, 0, 0],
};

/** Returns nothing for a module that has no such function. */
export function addWarmUpEntries(
  bytes: Uint8Array,
): { bytes: Uint8Array; entries: WarmUpEntry[] } | undefined {
  const sections = readSections(bytes);
  const entries = findEntries(sections);
  const ownGlobals = openSection(sections, SectionId.global)?.unsigned();
  if (entries.size === 0 || ownGlobals === undefined) return undefined;
  const rounds =
    ownGlobals + readImports(sections).filter(({ kind }) => kind === ImportKind.global).length;
  const firstIndex = countImportedFunctions(sections);

  const [output, offsets] = [new Writer().raw(MODULE_HEADER), new Writer()];
  const writeGlobals = (input: Reader): void => {
    const global = [TypeCode.i32, MUTABLE, Op.i32Const.opcode, 0, Op.end.opcode];
    output.unsigned(input.unsigned() + 2).raw(input.rest());
    output.raw(global).raw(global);
  };
  const writeExports = (input: Reader): void => {
    output.unsigned(input.unsigned() + 2 + entries.size).raw(input.rest());
    for (const [index, name] of [ROUNDS_EXPORT, PROBING_EXPORT].entries())
      output
        .name(name)
        .byte(ImportKind.global)
        .unsigned(rounds + index);
    for (const [index, { name }] of entries)
      output
        .name(name)
        .byte(ImportKind.function)
        .unsigned(firstIndex + index);
  };
  for (const section of sections) {
    const input = section.open();
    output.byte(section.id).sized(() => {
      if (section.id === SectionId.custom) output.name(section.name);
      if (section.id === SectionId.global) writeGlobals(input);
      else if (section.id === SectionId.export) writeExports(input);
      else if (section.id !== SectionId.code) output.raw(input.rest());
      else writeCode(input, new CodeEditor(bytes, 0, output, offsets), entries, rounds);
    });
  }
  output
    .byte(SectionId.custom)
    .sized(() => output.name(WARM_UP_OFFSETS_SECTION).raw(offsets.finish()));
  return { bytes: output.finish(), entries: [...entries.values()] };
}

/** By index, counted from the first function that is not imported. */
function findEntries(sections: Section[]): Map<number, WarmUpEntry> {
  const entries = new Map<number, WarmUpEntry>();
  const [hints, code] = [HINTS_SECTION, SectionId.code].map((id) => openSection(sections, id));
  if (!hints || !code) return entries;
  const types = readTypes(sections);
  const typeIndices = readFunctionTypeIndices(sections).slice(countImportedFunctions(sections));
  const bodies = code.list(() => code.part(code.unsigned()));
  for (const [index, hint] of hints.list(() => hints.byte()).entries()) {
    const [type, body] = [types[typeIndices[index] ?? -1], bodies[index]];
    if (hint !== Hint.eagerlyOptimised || !type || !body) continue;
    if (![...type.parameters, ...type.results].every((each) => each in ZEROS)) continue;
    const bodyBytes = body.end - body.position;
    entries.set(index, { ...type, name: `omp_wasm_warm_up_${index}`, bodyBytes });
  }
  return entries;
}

function writeCode(
  input: Reader,
  editor: CodeEditor,
  entries: Map<number, WarmUpEntry>,
  rounds: number,
): void {
  const { output } = editor;
  const count = input.unsigned();
  output.unsigned(count);
  for (let index = 0; index < count; index++) {
    const [body, entry] = [input.part(input.unsigned()), entries.get(index)];
    output.sized(() => {
      editor.resumeAt(body.position);
      if (entry) {
        skipLocals(body);
        writeLoop(editor.copyUpTo(body.position), rounds, entry.results);
        editor.resumeAt(body.position);
      }
      editor.copyUpTo(body.end);
    });
  }
}

/** @param rounds The index of that global. The other one follows it. */
function writeLoop(output: Writer, rounds: number, results: ValueType[]): void {
  const get = (global: number): Writer => output.op(Op.globalGet).unsigned(global);
  get(rounds).op(Op.if).byte(EMPTY_BLOCK_TYPE).op(Op.loop).byte(EMPTY_BLOCK_TYPE);
  get(rounds + 1)
    .op(Op.if)
    .byte(EMPTY_BLOCK_TYPE);
  get(rounds).op(named('f64.convert_i32_s'));
  for (let count = 0; count < SQUARE_ROOTS; count++) output.op(named('f64.sqrt'));
  output.op(Op.drop).op(Op.end);
  get(rounds).op(Op.i32Const).signed32(-1).op(Op.i32Add).op(Op.globalSet).unsigned(rounds);
  get(rounds).op(Op.brIf).unsigned(0).op(Op.end);
  for (const type of results) output.raw(ZEROS[type] ?? []);
  output.op(named('return')).op(Op.end);
}
