/**
 * Makes one function of a finished module count its instructions.
 *
 *     (a run without a branch)    →    the same; count += its weight
 *     call f                      →    work = count; call f; count = work
 *     br LOOP                     →    if (count > TICK_WORK) tick(); br LOOP
 *     br_if COUNTED_LOOP; end     →    the same; if (count > TICK_WORK) tick()
 *
 * `count` is a new local, and `work` a new global. Legal because the new code leaves the operand
 * stack as it finds it, and writes no memory and no variable of the program's.
 */
import {
  type Instruction,
  Op,
  readInstruction,
  skipImmediates,
  skipToOffset,
} from '../../../../runtime-wasm/binary/instructions.js';
import type { Reader } from '../../../../runtime-wasm/binary/reader.js';
import { EMPTY_BLOCK_TYPE, skipLocals, TypeCode } from '../../../../runtime-wasm/binary/types.js';
import type { Writer } from '../../../../runtime-wasm/binary/writer.js';
import { TICK_WORK } from '../../../../runtime-wasm/thread/meter.js';
import type { CodeEditor } from '../../../../runtime-wasm/binary/code-editor.js';
import { isCountedLoop } from './counted-loops.js';
import { FILL_SHIFT, weightOf } from './weights.js';

/** The indices of guest/counter.c's globals and of guest/meter.c's functions. */
export interface MeterIndices {
  work: number;
  site: number;
  tick: number;
  poll: number;
  atomic: number;
}

export interface MeterContext {
  editor: CodeEditor;
  indices: MeterIndices;
  /** Whether the function with this index was compiled from the program's sources. */
  isProgram: (index: number) => boolean;
}

const OPENS_BLOCK = new Set(['block', 'loop', 'if', 'try', 'try_table']);
const LEAVES_FUNCTION = /^(return|throw|rethrow)/;
/** The new locals, from the first: the count, two 64-bit operands, two 32-bit ones, and an address. */
const Local = { count: 0, i64: 1, i32: 3, address: 5 } as const;

export class FunctionMeter {
  private readonly editor: CodeEditor;
  private readonly output: Writer;
  private readonly indices: MeterIndices;
  private readonly isProgram: boolean;
  /** For each open block, whether it is a loop. */
  private readonly blocks: boolean[] = [];
  private isInCountedLoop = false;
  private firstLocal = 0;
  /** The weight that the count does not have yet. */
  private pending = 0;

  constructor(
    private readonly context: MeterContext,
    index: number,
    private readonly code: Reader,
  ) {
    this.editor = context.editor;
    this.output = context.editor.output;
    this.indices = context.indices;
    this.isProgram = context.isProgram(index);
  }

  run(parameterCount: number): void {
    const { code } = this;
    this.declareLocals(parameterCount);
    this.insert(code.position, () => {
      this.load();
      if (this.isProgram) this.tickIfDue();
    });
    while (!code.atEnd) {
      const start = code.position;
      const instruction = readInstruction(code);
      const immediates = code.position;
      this.pending += weightOf(instruction);
      if (this.isInCountedLoop && this.endCountedLoop(start, instruction)) continue;
      if (instruction.type) this.meterPlain(start, instruction);
      else this.meterControl(start, instruction);
      code.position = immediates;
      skipImmediates(code, instruction);
      // The count in the global is the right one after a call, and after one that threw.
      if (/^(call|catch)/.test(instruction.name)) this.insert(code.position, () => this.load());
    }
    this.editor.copyUpTo(code.end);
  }

  private declareLocals(parameterCount: number): void {
    const { code, output } = this;
    const start = code.position;
    output.unsigned(code.unsigned() + 2);
    this.editor.resumeAt(code.position);
    code.position = start;
    this.firstLocal = parameterCount + skipLocals(code);
    this.editor
      .copyUpTo(code.position)
      .unsigned(3)
      .byte(TypeCode.i64)
      .unsigned(3)
      .byte(TypeCode.i32);
  }

  private meterControl(start: number, instruction: Instruction): void {
    const { code, blocks } = this;
    const { name } = instruction;
    if (name.startsWith('call')) {
      const isToLibrary = instruction === Op.call && !this.context.isProgram(code.unsigned());
      this.insert(start, () => {
        this.store();
        if (this.isProgram && isToLibrary) this.noteSite();
      });
    } else if (LEAVES_FUNCTION.test(name) || (instruction === Op.end && blocks.length === 0)) {
      this.insert(start, () => this.store());
    } else if (name.startsWith('br')) {
      const depths = name === 'br_table' ? code.list(() => code.unsigned()) : [];
      const repeats = [...depths, code.unsigned()].some((depth) => blocks.at(-1 - depth));
      this.insert(start, () => (repeats ? this.tickIfDue() : this.addPending()));
    } else if (name !== 'block' && this.pending > 0) {
      this.insert(start, () => this.addPending());
    }
    if (instruction === Op.loop) this.isInCountedLoop = isCountedLoop(code);
    if (OPENS_BLOCK.has(name)) blocks.push(instruction === Op.loop);
    else if (instruction === Op.end || instruction === Op.delegate) blocks.pop();
  }

  /** If this is the loop's last branch, writes it and its `end` anew, so that the tick has its line. */
  private endCountedLoop(start: number, instruction: Instruction): boolean {
    const { code, blocks } = this;
    if (instruction.name !== 'br_if' || !blocks.at(-1)) return false;
    code.unsigned();
    readInstruction(code);
    this.insert(start, () => {
      this.addPending();
      this.output.op(instruction).unsigned(0).op(Op.end);
      this.tickIfDue();
    });
    this.editor.resumeAt(code.position);
    blocks.pop();
    this.isInCountedLoop = false;
    return true;
  }

  private meterPlain(start: number, instruction: Instruction): void {
    if (instruction === Op.memoryFill) this.insert(start, () => this.addLength());
    if (!this.isProgram || !instruction.name.includes('.atomic.')) return;
    if (instruction.name.includes('.rmw')) this.insert(start, () => this.reportAtomic(instruction));
    else if (instruction.name.includes('.load')) this.insert(start, () => this.call('poll'));
  }

  private reportAtomic({ type }: Instruction): void {
    const { code } = this;
    skipToOffset(code);
    const offset = code.low32(false);
    const values = (type?.operands.slice(1) ?? []).map(
      (each, index) => (each === 'i64' ? Local.i64 : Local.i32) + index,
    );
    for (const value of values.toReversed()) this.local(Op.localSet, value);
    this.local(Op.localTee, Local.address);
    this.local(Op.localGet, Local.address)
      .op(Op.i32Const)
      .signed32(offset | 0)
      .op(Op.i32Add);
    this.call('atomic');
    for (const value of values) this.local(Op.localGet, value);
  }

  private addLength(): void {
    this.local(Op.localTee, Local.i32);
    this.local(Op.localGet, Local.i32).op(Op.i32Const).signed32(FILL_SHIFT);
    this.output.op(Op.i32ShiftRightUnsigned).op(Op.i64ExtendUnsigned);
    this.local(Op.localGet, Local.count).op(Op.i64Add);
    this.local(Op.localSet, Local.count);
  }

  private tickIfDue(): void {
    this.addPending();
    this.local(Op.localGet, Local.count).op(Op.i64Const).signed32(TICK_WORK);
    this.output.op(Op.i64GreaterUnsigned).op(Op.if).byte(EMPTY_BLOCK_TYPE);
    this.call('tick');
    this.output.op(Op.end);
  }

  private call(hook: 'tick' | 'poll' | 'atomic'): void {
    this.store();
    if (hook !== 'tick') this.noteSite();
    this.output.op(Op.call).unsigned(this.indices[hook]);
    this.load();
  }

  private noteSite(): void {
    const { output } = this;
    const site = output.length;
    output.op(Op.i32Const).signed32(site).op(Op.globalSet).unsigned(this.indices.site);
  }

  private addPending(): void {
    if (this.pending === 0) return;
    this.local(Op.localGet, Local.count).op(Op.i64Const).signed32(this.pending).op(Op.i64Add);
    this.local(Op.localSet, Local.count);
    this.pending = 0;
  }

  private store(): void {
    this.addPending();
    this.local(Op.localGet, Local.count).op(Op.globalSet).unsigned(this.indices.work);
  }

  private load(): void {
    this.output.op(Op.globalGet).unsigned(this.indices.work);
    this.local(Op.localSet, Local.count);
  }

  private local(instruction: Instruction, local: number): Writer {
    return this.output.op(instruction).unsigned(this.firstLocal + local);
  }

  /** In a stack trace, the new code belongs to the instruction at `position`. */
  private insert(position: number, write: () => void): void {
    this.editor.copyUpTo(position);
    write();
    this.editor.resumeAt(position);
  }
}
