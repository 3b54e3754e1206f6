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
import { Reader } from '../../../runtime-wasm/binary/reader.js';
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
import { AddressTracker, foldedOffset } from './address-folding.js';
import type { CodeEditor } from './code-editor.js';
import { type Narrowing, planNarrowing } from './narrowing.js';
import { readValueGraph } from './value-graph.js';

/**
 * The table moves down by one slot, so that a null function pointer is out of bounds. The engine
 * would otherwise report it in the same words as a function of the wrong type.
 */
export const NULL_TABLE_SLOTS = 1;

const GUARD_PAGES = NULL_GUARD_BYTES / WASM_PAGE_BYTES;
const MAX_PAGES = 2 ** 32 / WASM_PAGE_BYTES;

/** Narrowing takes time in proportion to a function's bytes times its locals, and doubles those. */
const MOST_TO_NARROW = { work: 2e8, locals: 10_000 };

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
  private narrowing: Narrowing | undefined;
  /** Of what each twin holds now. */
  private readonly biases = new Map<number | undefined, number>();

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

  /** @param narrows Whether the function is worth the time that narrowing takes. */
  run(parameters: readonly ValueType[], narrows: boolean): void {
    const { code, addresses } = this;
    this.declareLocals(parameters, narrows);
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
      if (narrowing) this.narrow(start, instruction, immediate, narrowing);
      else addresses?.step(instruction, immediate);
    }
    this.editor.copyUpTo(code.end);
  }

  /**
   * Operands that lie above an address wait in scratch locals while it is narrowed. There are two of
   * each type, for compare-and-exchange. The engine's optimiser removes them again. After them
   * comes a 32-bit twin for each local, if the function is narrowed.
   */
  private declareLocals(parameters: readonly ValueType[], narrows: boolean): void {
    const { code, output } = this;
    const start = code.position;
    output.unsigned(code.unsigned() + NUMERIC_TYPES.length + 1);
    this.editor.resumeAt(code.position);
    code.position = start;
    this.locals = [...parameters, ...readLocals(code)];
    if (narrows) this.narrowing = this.planNarrowing();
    this.editor.copyUpTo(code.position);
    for (const type of NUMERIC_TYPES) output.unsigned(2).byte(TypeCode[type]);
    output.unsigned(this.narrowing ? this.locals.length : 0).byte(TypeCode.i32);
    for (const [local, bias] of this.narrowing?.initialised ?? []) {
      output.op(Op.localGet).unsigned(local).op(Op.i32WrapI64);
      this.add(bias).op(Op.localSet).unsigned(this.twinOf(local));
    }
    this.editor.resumeAt(code.position);
  }

  private planNarrowing(): Narrowing | undefined {
    const { bytes, position, end } = this.code;
    const { length } = this.locals;
    if (length > MOST_TO_NARROW.locals || length * (end - position) > MOST_TO_NARROW.work)
      return undefined;
    const nodes = readValueGraph(new Reader(bytes, position, end), this.locals);
    return nodes && planNarrowing(nodes);
  }

  /** The tracker is told of the code as it is written. */
  private narrow(
    start: number,
    instruction: Instruction,
    immediate: number,
    plan: Narrowing,
  ): void {
    const { editor, code } = this;
    const [replacement, bias] = [plan.replacements.get(start), plan.biases.get(start)];
    if (bias !== undefined) {
      this.biases.set(this.twinOf(immediate), bias);
      editor.copyUpTo(start);
      if (instruction !== Op.localGet) this.emitAdd(bias);
      this.emit(instruction, this.twinOf(immediate));
      if (instruction !== Op.localSet) this.emitAdd(-bias | 0);
      editor.resumeAt(code.position);
    } else if (replacement && replacement.immediates !== 'memarg') {
      editor.copyUpTo(start);
      if (replacement !== Op.nop) this.emit(replacement, immediate);
      editor.resumeAt(code.position);
    } else {
      this.addresses?.step(instruction, immediate);
    }
    if (!plan.wrapped.has(start)) return;
    editor.copyUpTo(code.position).op(Op.i32WrapI64);
    editor.resumeAt(code.position);
  }

  private emit(instruction: Instruction, immediate = 0): void {
    this.output.op(instruction);
    if (instruction.immediates === 'index') this.output.unsigned(immediate);
    if (instruction.immediates === 'integer') this.output.signed32(immediate);
    this.addresses?.step(instruction, immediate);
  }

  private emitAdd(constant: number): void {
    if (constant === 0) return;
    this.emit(Op.i32Const, constant);
    this.emit(Op.i32Add);
  }

  private lowerAccess(start: number, { type, immediates }: Instruction): void {
    const { code, addresses, narrowing } = this;
    const operands = type?.operands ?? [];
    skipToOffset(code);
    const offsetPosition = code.position;
    const address = addresses?.operand(operands.length - 1);
    const constant = (code.low32(false) + (address?.constant ?? 0)) | 0;
    const bias = this.biases.get(address?.local) ?? 0;
    const offset = addresses ? foldedOffset(constant + bias) : 0;
    this.editor.copyUpTo(start);
    const isNarrow = narrowing?.accesses.has(start);
    this.narrowAddress(operands, constant - offset, address?.local, isNarrow);
    // The loads that have a narrow form all have opcodes of one byte.
    const replacement = narrowing?.replacements.get(start);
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
   * @param local If given, it takes the place of the address.
   */
  private narrowAddress(
    operands: readonly OperandType[],
    addend: number,
    local?: number,
    isNarrow = false,
  ): void {
    const { output } = this;
    for (let index = operands.length - 1; index > 0; index--)
      output.op(Op.localSet).unsigned(this.scratch(operands[index] as NumericType, index - 1));
    if (local !== undefined) output.op(Op.drop).op(Op.localGet).unsigned(local);
    if (local === undefined ? !isNarrow : this.locals[local] === 'i64') output.op(Op.i32WrapI64);
    this.add((addend - NULL_GUARD_BYTES) | 0);
    for (let index = 1; index < operands.length; index++)
      output.op(Op.localGet).unsigned(this.scratch(operands[index] as NumericType, index - 1));
  }

  private scratch(type: NumericType, which: number): number {
    return this.locals.length + 2 * NUMERIC_TYPES.indexOf(type) + which;
  }

  private twinOf(local: number): number {
    return this.locals.length + 2 * NUMERIC_TYPES.length + local;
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
