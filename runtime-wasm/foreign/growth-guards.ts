/**
 * V8 checks bulk and wait instructions against a size that each thread caches, and that lags when
 * another thread has just grown the memory. So each becomes a call to an added function:
 *
 *     memory.fill    →    call $guard
 *
 *     $guard(to, byte, size):  if (to + size > memory.size * 65536) memory.grow(0)
 *                              memory.fill(to, byte, size)
 *
 * This is legal because growing by nothing changes no state that a program can see; it only refreshes
 * the cached size. The same instruction then runs on the same operands, so an access that really is
 * out of bounds still traps. Functions and types are added after the module's own, so no index
 * changes. Our own modules do the same in guest/libc/memory-size.h.
 */
import { WASM_PAGE_BYTES } from '../abi.js';
import {
  type Instruction,
  Op,
  type OperandType,
  readInstruction,
  skipImmediates,
  skipToOffset,
} from '../binary/instructions.js';
import { Reader } from '../binary/reader.js';
import {
  countImportedFunctions,
  openSection,
  type Section,
  SectionId,
} from '../binary/sections.js';
import {
  EMPTY_BLOCK_TYPE,
  FUNCTION_TYPE,
  readTypes,
  skipLocals,
  TypeCode,
} from '../binary/types.js';
import { Writer } from '../binary/writer.js';

/** Which operands are addresses, and which is the size. Without a size it is one word. */
const GUARDED = new Map<Instruction, { addresses: number[]; size?: number }>([
  [Op.memoryInit, { addresses: [0], size: 2 }],
  [Op.memoryCopy, { addresses: [0, 1], size: 2 }],
  [Op.memoryFill, { addresses: [0], size: 2 }],
  [Op.notify, { addresses: [0] }],
  [Op.wait32, { addresses: [0] }],
  [Op.wait64, { addresses: [0] }],
]);

/** @throws UnknownOpcodeError */
export function withGrowthGuards(sections: Section[]): Section[] {
  const typeCount = readTypes(sections).length;
  const code = openSection(sections, SectionId.code);
  // A module with types of the GC proposal stays as it is: we can neither count them nor read its code.
  if (!code || typeCount !== openSection(sections, SectionId.type)?.unsigned()) return sections;
  const bodies = code.list(() => code.part(code.unsigned()));
  const firstGuard = countImportedFunctions(sections) + bodies.length;
  const guards = new Map<string, number>();
  const added = { types: new Writer(), functions: new Writer(), bodies: new Writer() };

  const guardFor = (instruction: Instruction, encoded: Uint8Array): number => {
    const known = guards.get(encoded.join());
    if (known !== undefined) return firstGuard + known;
    writeType(added.types, instruction);
    added.functions.unsigned(typeCount + guards.size);
    added.bodies.sized(() => writeGuard(added.bodies, instruction, encoded));
    guards.set(encoded.join(), guards.size);
    return firstGuard + guards.size - 1;
  };
  const rewritten = new Writer();
  for (const body of bodies) rewritten.sized(() => callGuards(rewritten, body, guardFor));

  const extended = (section: Section, items: Writer, replacement?: Writer): Section => {
    const input = section.open();
    const output = new Writer().unsigned(input.unsigned() + guards.size);
    const bytes = output
      .raw(replacement?.finish() ?? input.rest())
      .raw(items.finish())
      .finish();
    return { ...section, open: () => new Reader(bytes) };
  };
  return sections.map((section) => {
    if (section.id === SectionId.type) return extended(section, added.types);
    if (section.id === SectionId.function) return extended(section, added.functions);
    return section.id === SectionId.code ? extended(section, added.bodies, rewritten) : section;
  });
}

function callGuards(
  output: Writer,
  body: Reader,
  guardFor: (instruction: Instruction, encoded: Uint8Array) => number,
): void {
  let copied = body.position;
  skipLocals(body);
  while (!body.atEnd) {
    const start = body.position;
    const instruction = readInstruction(body);
    skipImmediates(body, instruction);
    if (!GUARDED.has(instruction)) continue;
    output.raw(body.bytes.subarray(copied, start));
    output.op(Op.call).unsigned(guardFor(instruction, body.bytes.subarray(start, body.position)));
    copied = body.position;
  }
  output.raw(body.bytes.subarray(copied, body.end));
}

function writeType(output: Writer, { type }: Instruction): void {
  const codeOf = (operand: OperandType): number => TypeCode[operand === 'i64' ? 'i64' : 'i32'];
  output.byte(FUNCTION_TYPE);
  for (const list of [type?.operands ?? [], type?.results ?? []])
    output.unsigned(list.length).raw(list.map(codeOf));
}

/** The sums are made in 64 bits, where they cannot wrap. */
function writeGuard(output: Writer, instruction: Instruction, encoded: Uint8Array): void {
  const { addresses = [], size } = GUARDED.get(instruction) ?? {};
  const noLocals = 0;
  output.unsigned(noLocals);
  for (const address of addresses) {
    output.op(Op.localGet).unsigned(address).op(Op.i64ExtendUnsigned);
    if (size === undefined) output.op(Op.i32Const).signed32(wordReach(encoded));
    else output.op(Op.localGet).unsigned(size);
    output.op(Op.i64ExtendUnsigned).op(Op.i64Add);
    output.op(Op.memorySize).unsigned(0).op(Op.i64ExtendUnsigned);
    output.op(Op.i64Const).signed32(Math.log2(WASM_PAGE_BYTES)).op(Op.i64ShiftLeft);
    output.op(Op.i64GreaterUnsigned).op(Op.if).byte(EMPTY_BLOCK_TYPE);
    output.op(Op.i32Const).signed32(0).op(Op.memoryGrow).unsigned(0).op(Op.drop).op(Op.end);
  }
  instruction.type?.operands.forEach((_type, index) => output.op(Op.localGet).unsigned(index));
  output.raw(encoded).op(Op.end);
}

/** An aligned word lies in one page, so its first byte stands for it. */
function wordReach(encoded: Uint8Array): number {
  const reader = new Reader(encoded);
  readInstruction(reader);
  skipToOffset(reader);
  return (reader.unsigned() + 1) | 0;
}
