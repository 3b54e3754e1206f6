/** Writes the changes that narrowing.ts plans, as one function is lowered. */
import { type Instruction, Op } from '../../../runtime-wasm/binary/instructions.js';
import { Reader } from '../../../runtime-wasm/binary/reader.js';
import type { ValueType } from '../../../runtime-wasm/binary/types.js';
import type { AddressTracker } from './address-folding.js';
import type { CodeEditor } from '../../../runtime-wasm/binary/code-editor.js';
import { type Narrowing, planNarrowing } from './narrowing.js';
import { readValueGraph } from './value-graph.js';

/** Narrowing takes time in proportion to a function's bytes times its locals, and doubles those. */
const MOST = { work: 2e8, locals: 10_000 };

/** @param code After the declarations of the locals. It is left there. */
export function findNarrowing(
  { bytes, position, end }: Reader,
  locals: readonly ValueType[],
): Narrowing | undefined {
  if (locals.length > MOST.locals || locals.length * (end - position) > MOST.work) return undefined;
  const nodes = readValueGraph(new Reader(bytes, position, end), locals);
  return nodes && planNarrowing(nodes);
}

export class FunctionNarrowing {
  /** Of what each twin holds now. */
  readonly biases = new Map<number | undefined, number>();

  /**
   * @param addresses It is told of the code as that is written.
   * @param firstTwin Each local has a 32-bit twin, and this is the index of the first local's.
   */
  constructor(
    readonly plan: Narrowing,
    private readonly editor: CodeEditor,
    private readonly addresses: AddressTracker | undefined,
    private readonly firstTwin: number,
  ) {}

  initialiseTwins(): void {
    for (const [local, bias] of this.plan.initialised) {
      this.emit(Op.localGet, local);
      this.emit(Op.i32WrapI64);
      this.emitAdd(bias);
      this.emit(Op.localSet, this.firstTwin + local);
    }
  }

  /** Takes each instruction, with where it starts and ends. An access has been dealt with already. */
  step(start: number, end: number, instruction: Instruction, immediate: number): void {
    const { editor, plan } = this;
    const [replacement, bias] = [plan.replacements.get(start), plan.biases.get(start)];
    if (bias !== undefined) {
      this.biases.set(this.firstTwin + immediate, bias);
      editor.copyUpTo(start);
      if (instruction !== Op.localGet) this.emitAdd(bias);
      this.emit(instruction, this.firstTwin + immediate);
      if (instruction !== Op.localSet) this.emitAdd(-bias | 0);
      editor.resumeAt(end);
    } else if (replacement && replacement.immediates !== 'memarg') {
      editor.copyUpTo(start);
      if (replacement !== Op.nop) this.emit(replacement, immediate);
      editor.resumeAt(end);
    } else {
      this.addresses?.step(instruction, immediate);
    }
    if (!plan.wrapped.has(start)) return;
    editor.copyUpTo(end).op(Op.i32WrapI64);
    editor.resumeAt(end);
  }

  private emit(instruction: Instruction, immediate = 0): void {
    const output = this.editor.output.op(instruction);
    if (instruction.immediates === 'index') output.unsigned(immediate);
    if (instruction.immediates === 'integer') output.signed32(immediate);
    this.addresses?.step(instruction, immediate);
  }

  private emitAdd(constant: number): void {
    if (constant === 0) return;
    this.emit(Op.i32Const, constant);
    this.emit(Op.i32Add);
  }
}
