/**
 * Required. Rewrites one function of a wasm64 module for a 32-bit memory and table. With G for
 * `NULL_GUARD_BYTES`:
 *
 *     load(a) offset=k             →    load(wrap(a) + (k - G)) offset=0
 *     call_indirect(f)             →    call_indirect(wrap(f) - 1)
 *     memory.copy, memory.fill     →    call __bulk_copy, call __bulk_fill
 *     global.set __stack_pointer   →    the same, then: if (pointer < limit) __stack_overflow()
 *
 * Why that is legal:
 * - Every object lies between G and 4 GiB, so a valid address loses nothing to `wrap`. The sum wraps
 *   as it does on x86-64. That matters: at -O0 LLVM puts a static array's address in the offset even
 *   when the index is negative.
 * - An address below G ends up beyond the largest memory, and traps. One above 4 GiB belongs to no
 *   object; like any stray pointer it may reach valid memory.
 * - No length is cut. The two functions take 64-bit lengths, growing by too much fails, and the
 *   stack's check is on all 64 bits.
 */
import { NULL_GUARD_BYTES, WASM_PAGE_BYTES } from '../../../runtime-wasm/abi.js';
import {
  type Instruction,
  Op,
  type OperandType,
  readInstruction,
  skipImmediates,
  skipToOffset,
} from '../../../runtime-wasm/binary/instructions.js';
import type { Reader } from '../../../runtime-wasm/binary/reader.js';
import {
  EMPTY_BLOCK_TYPE,
  NUMERIC_TYPES,
  type NumericType,
  readLocals,
  TypeCode,
  type ValueType,
} from '../../../runtime-wasm/binary/types.js';
import type { Writer } from '../../../runtime-wasm/binary/writer.js';
import { ToolchainError } from '../toolchain-error.js';
import { AddressTracker, foldedOffset, type LocalPlusConstant } from './address-folding.js';
import type { CodeEditor } from '../../../runtime-wasm/binary/code-editor.js';
import { type Extreme, ExtremeFinder, VECTOR_SLOTS } from './float-extremes.js';
import { findNarrowing, FunctionNarrowing } from './narrow-function.js';

/**
 * The table moves down by one slot, so that a null function pointer is out of bounds. The engine
 * would otherwise report it in the same words as a function of the wrong type.
 */
export const NULL_TABLE_SLOTS = 1;

const GUARD_PAGES = NULL_GUARD_BYTES / WASM_PAGE_BYTES;
const MAX_PAGES = 2 ** 32 / WASM_PAGE_BYTES;

/** The indices of what lowered code refers to. */
export interface KnownIndices {
  stackPointer: number;
  stackLimit: number;
  stackOverflow: number;
  bulkCopy: number;
  bulkFill: number;
  /** The linker's start function, which sets up static data. */
  memoryInitialiser: number | undefined;
}

export interface FunctionContext {
  editor: CodeEditor;
  indices: KnownIndices;
  /** Whether the linker made a table with 64-bit indices. */
  hasWideTable: boolean;
  foldsAddresses: boolean;
}

export class FunctionLowering {
  private readonly editor: CodeEditor;
  private readonly output: Writer;
  private readonly indices: KnownIndices;
  private readonly addresses: AddressTracker | undefined;
  private locals: readonly ValueType[] = [];
  private narrowing: FunctionNarrowing | undefined;

  constructor(
    private readonly context: FunctionContext,
    private readonly index: number,
    private readonly code: Reader,
  ) {
    this.editor = context.editor;
    this.output = context.editor.output;
    this.indices = context.indices;
    this.addresses = context.foldsAddresses ? new AddressTracker() : undefined;
  }

  /** @param isOptimised Whether the function is worth the time that the slower rewrites take. */
  run(parameters: readonly ValueType[], isOptimised: boolean): void {
    const { code, addresses } = this;
    this.declareLocals(parameters, isOptimised);
    const extremes = isOptimised ? new ExtremeFinder() : undefined;
    const { narrowing } = this;
    while (!code.atEnd) {
      const start = code.position;
      const instruction = readInstruction(code);
      const { immediates } = instruction;
      let immediate = 0;
      if (immediates === 'index') immediate = code.unsigned();
      else if (immediates === 'integer') immediate = code.low32(true);
      else if (immediates === 'memarg' || immediates === 'memargLane')
        this.lowerAccess(start, instruction);
      else if (immediates !== 'none') skipImmediates(code, instruction);
      // All that needs lowering names a global, a memory or a table.
      if ((immediates === 'index' && instruction !== Op.localGet) || immediates === 'twoIndices')
        this.lowerIndexed(start, instruction, immediate);
      if (narrowing) narrowing.step(start, code.position, instruction, immediate);
      else addresses?.step(instruction, immediate);
      if (!extremes) continue;
      const isReal = instruction === Op.f32Const || instruction === Op.f64Const;
      const extreme = extremes.step(
        instruction,
        isReal ? code.bytes.subarray(start, code.position).join() : immediate,
      );
      if (extreme) this.replaceSelect(start, extreme);
    }
    this.editor.copyUpTo(code.end);
  }

  /**
   * Operands that lie above an address wait in scratch locals while it is narrowed. There are two of
   * each type, for compare-and-exchange. The engine's optimiser removes them again. After them, in an
   * optimised function, come the slots for vectors and a 32-bit twin for each local.
   */
  private declareLocals(parameters: readonly ValueType[], isOptimised: boolean): void {
    const { code, output } = this;
    const start = code.position;
    output.unsigned(code.unsigned() + NUMERIC_TYPES.length + 2);
    this.editor.resumeAt(code.position);
    code.position = start;
    this.locals = [...parameters, ...readLocals(code)];
    const plan = isOptimised ? findNarrowing(code, this.locals) : undefined;
    this.editor.copyUpTo(code.position);
    for (const type of NUMERIC_TYPES) output.unsigned(2).byte(TypeCode[type]);
    output.unsigned(isOptimised ? VECTOR_SLOTS : 0).byte(TypeCode.v128);
    output.unsigned(plan ? this.locals.length : 0).byte(TypeCode.i32);
    const firstTwin = this.firstSlot + VECTOR_SLOTS;
    this.narrowing = plan && new FunctionNarrowing(plan, this.editor, this.addresses, firstTwin);
    this.narrowing?.initialiseTwins();
    this.editor.resumeAt(code.position);
  }

  private replaceSelect(start: number, extreme: Extreme): void {
    const { type, operandSlots } = extreme;
    const output = this.editor.copyUpTo(start).op(Op.drop);
    for (const which of [1, 0]) output.op(Op.localSet).unsigned(this.scratch(type, which));
    for (const which of [1, 0] as const) {
      const slot = operandSlots[which];
      if (slot >= 0) output.op(Op.localGet).unsigned(this.firstSlot + slot);
      else output.op(Op.localGet).unsigned(this.scratch(type, which)).op(extreme.splat);
    }
    output
      .op(extreme.operator)
      .op(Op.localTee)
      .unsigned(this.firstSlot + extreme.slot);
    output.op(extreme.extract).byte(0);
    this.editor.resumeAt(this.code.position);
  }

  private get firstSlot(): number {
    return this.locals.length + 2 * NUMERIC_TYPES.length;
  }

  private lowerAccess(start: number, { type, immediates }: Instruction): void {
    const { code, addresses, narrowing } = this;
    const operands = type?.operands ?? [];
    skipToOffset(code);
    const offsetPosition = code.position;
    const address = addresses?.operand(operands.length - 1);
    const constant = (code.low32(false) + (address?.constant ?? 0)) | 0;
    const bias = narrowing?.biases.get(address?.local) ?? 0;
    const offset = addresses ? foldedOffset(constant + (bias << (address?.shift ?? 0))) : 0;
    this.editor.copyUpTo(start);
    const isNarrow = narrowing?.plan.accesses.has(start);
    this.narrowAddress(operands, constant - offset, address, isNarrow);
    // The loads that have a narrow form all have opcodes of one byte.
    const replacement = narrowing?.plan.replacements.get(start);
    if (replacement) this.output.op(replacement);
    this.editor.resumeAt(replacement ? start + 1 : start);
    this.editor.copyUpTo(offsetPosition).unsigned(offset);
    this.editor.resumeAt(code.position);
    if (immediates === 'memargLane') code.byte();
  }

  private lowerIndexed(start: number, instruction: Instruction, index: number): void {
    const { output, indices, code } = this;
    switch (instruction) {
      case Op.globalSet:
        if (index === indices.stackPointer) this.checkStack();
        return;
      case Op.callIndirect:
      case Op.returnCallIndirect:
        this.editor.copyUpTo(start);
        if (this.context.hasWideTable) output.op(Op.i32WrapI64);
        this.add(-NULL_TABLE_SLOTS);
        this.editor.resumeAt(start);
        return;
      case Op.memorySize:
        this.editor.copyUpTo(code.position);
        this.add(GUARD_PAGES).op(Op.i64ExtendUnsigned);
        this.editor.resumeAt(code.position);
        return;
      case Op.memoryGrow:
        this.lowerGrow(start);
        return;
      case Op.memoryInit:
        this.editor.copyUpTo(start);
        this.narrowAddress(['at', 'i32', 'i32'], 0);
        this.editor.resumeAt(start);
        return;
      case Op.memoryCopy:
        this.replaceWithCall(start, indices.bulkCopy);
        return;
      case Op.memoryFill:
        this.lowerFill(start);
        return;
    }
    if (instruction.type === undefined && instruction.name.startsWith('table.'))
      throw new ToolchainError(`omp-wasm does not support the instruction ${instruction.name}`);
  }

  private lowerGrow(start: number): void {
    const { output, code } = this;
    const [pages, result] = [this.scratch('i64', 0), this.scratch('i32', 0)];
    this.editor.copyUpTo(start);
    // memory.grow(pages > MAX_PAGES ? -1 : pages)
    output.op(Op.localSet).unsigned(pages).op(Op.i32Const).signed32(-1);
    output.op(Op.localGet).unsigned(pages).op(Op.i32WrapI64).op(Op.localGet).unsigned(pages);
    output.op(Op.i64Const).signed32(MAX_PAGES).op(Op.i64GreaterUnsigned).op(Op.select);
    this.editor.copyUpTo(code.position);
    // result + 1 ? result + GUARD_PAGES : -1
    output.op(Op.localTee).unsigned(result);
    this.add(GUARD_PAGES).op(Op.i32Const).signed32(-1).op(Op.localGet).unsigned(result);
    this.add(1).op(Op.select).op(Op.i64ExtendSigned);
    this.editor.resumeAt(code.position);
  }

  private lowerFill(start: number): void {
    const { indices } = this;
    if (this.index === indices.memoryInitialiser) {
      // The linker's only fill zeroes static data, once, in a new memory that is zero already.
      // Writing it would commit every page of a large array.
      this.editor.copyUpTo(start).op(Op.drop).op(Op.drop).op(Op.drop);
      this.editor.resumeAt(this.code.position);
    } else if (this.index === indices.bulkFill) {
      // This function has checked that the length fits in 32 bits.
      this.editor.copyUpTo(start).op(Op.i32WrapI64);
      this.narrowAddress(['at', 'i32', 'i32'], 0);
      this.editor.resumeAt(start);
    } else {
      this.replaceWithCall(start, indices.bulkFill);
    }
  }

  /**
   * @param operands The address comes first.
   * @param known If given, its local takes the place of the address.
   */
  private narrowAddress(
    operands: readonly OperandType[],
    addend: number,
    known?: LocalPlusConstant,
    isNarrow = false,
  ): void {
    const { output } = this;
    const local = known?.local;
    for (let index = operands.length - 1; index > 0; index--)
      output.op(Op.localSet).unsigned(this.scratch(operands[index] as NumericType, index - 1));
    if (local !== undefined) output.op(Op.drop).op(Op.localGet).unsigned(local);
    if (local === undefined ? !isNarrow : this.locals[local] === 'i64') output.op(Op.i32WrapI64);
    if (known?.shift) output.op(Op.i32Const).signed32(known.shift).op(Op.i32ShiftLeft);
    this.add((addend - NULL_GUARD_BYTES) | 0);
    for (let index = 1; index < operands.length; index++)
      output.op(Op.localGet).unsigned(this.scratch(operands[index] as NumericType, index - 1));
  }

  private scratch(type: NumericType, which: number): number {
    return this.locals.length + 2 * NUMERIC_TYPES.indexOf(type) + which;
  }

  private add(constant: number): Writer {
    return this.output.op(Op.i32Const).signed32(constant).op(Op.i32Add);
  }

  /** The comparison is signed, so that a frame larger than the whole address space fails too. */
  private checkStack(): void {
    const { output, indices } = this;
    this.editor.copyUpTo(this.code.position);
    output.op(Op.globalGet).unsigned(indices.stackPointer);
    output.op(Op.globalGet).unsigned(indices.stackLimit);
    output.op(Op.i64LessSigned).op(Op.if).byte(EMPTY_BLOCK_TYPE);
    this.editor.resumeAt(this.code.position);
    output.op(Op.call).unsigned(indices.stackOverflow).op(Op.unreachable).op(Op.end);
    this.editor.resumeAt(this.code.position);
  }

  private replaceWithCall(start: number, callee: number): void {
    this.editor.copyUpTo(start).op(Op.call).unsigned(callee);
    this.editor.resumeAt(this.code.position);
  }
}
