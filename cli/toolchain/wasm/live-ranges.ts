/**
 * LLVM uses one local for many unrelated values. This parts each 64-bit local into live ranges: a
 * read is in the same range as every write that can reach it.
 */
import { type Instruction, Op, skipImmediates } from '../../../runtime-wasm/binary/instructions.js';
import type { Reader } from '../../../runtime-wasm/binary/reader.js';
import type { ValueType } from '../../../runtime-wasm/binary/types.js';

/** Until `finish`, each write has one of its own, and so has each place where paths join. */
export interface LiveRange {
  readonly local: number;
  /** Whether it holds what the local held when the function began. */
  isFromEntry: boolean;
  /** What reaches a join. */
  readonly incoming: LiveRange[];
  mergedInto?: LiveRange;
}

/** For each 64-bit local, what it holds. */
type State = LiveRange[];

interface Frame {
  instruction: Instruction;
  atStart: State;
  /** Of the paths that reach its end. */
  atEnd: State[];
  writesBefore: number;
}

const OPENS = new Set([Op.block, Op.loop, Op.if, Op.try]);
const NEXT_PART = new Set([Op.else, Op.catch, Op.catchAll]);
const NEVER_GOES_ON = /^(br|br_table|unreachable|return.*|throw.*|rethrow)$/;

export class LiveRanges {
  private readonly slots = new Map<number, number>();
  private readonly frames: Frame[] = [];
  private readonly writes: LiveRange[] = [];
  private readonly reads = new Set<LiveRange>();
  private state: State = [];
  private isReachable = true;

  constructor(locals: readonly ValueType[]) {
    locals.forEach((type, local) => {
      if (type !== 'i64') return;
      this.slots.set(local, this.state.length);
      this.state.push({ local, isFromEntry: true, incoming: [] });
    });
  }

  /** Undefined for a local of another type. */
  read(local: number): LiveRange | undefined {
    const range = this.state[this.slots.get(local) ?? -1];
    if (range) this.reads.add(range);
    return range;
  }

  write(local: number): LiveRange | undefined {
    const slot = this.slots.get(local);
    if (slot === undefined) return undefined;
    const range = joined(local, []);
    this.writes.push(range);
    return (this.state[slot] = range);
  }

  /** Takes each control instruction and call, and reads its immediates. */
  follow(instruction: Instruction, code: Reader): void {
    if (instruction === Op.br || instruction === Op.brIf) this.branch(code.unsigned());
    else if (instruction === Op.brTable)
      for (const depth of new Set([...code.list(() => code.unsigned()), code.unsigned()]))
        this.branch(depth);
    else skipImmediates(code, instruction);

    if (OPENS.has(instruction)) this.open(instruction);
    else if (NEXT_PART.has(instruction)) this.startPart(instruction);
    else if (instruction === Op.end || instruction === Op.delegate) this.close();
    else if (NEVER_GOES_ON.test(instruction.name)) this.isReachable = false;
  }

  /** Returns a function from what `read` or `write` gave to its whole range. */
  finish(): (part: LiveRange) => LiveRange {
    // A join that nothing reads merges nothing.
    for (const read of this.reads) {
      for (const part of read.incoming) {
        const [whole, other] = [wholeOf(read), wholeOf(part)];
        if (other !== whole) other.mergedInto = whole;
        whole.isFromEntry ||= other.isFromEntry;
        this.reads.add(part);
      }
    }
    return wholeOf;
  }

  private open(instruction: Instruction): void {
    if (instruction === Op.loop) this.state = this.state.map((held) => joined(held.local, [held]));
    const writesBefore = this.writes.length;
    this.frames.push({ instruction, atStart: [...this.state], atEnd: [], writesBefore });
  }

  private branch(depth: number): void {
    const frame = this.frames.at(-1 - depth);
    if (frame?.instruction !== Op.loop) frame?.atEnd.push([...this.state]);
    else this.state.forEach((held, slot) => frame.atStart[slot]?.incoming.push(held));
  }

  private startPart(instruction: Instruction): void {
    const frame = this.frames.at(-1) as Frame;
    if (this.isReachable) frame.atEnd.push(this.state);
    frame.instruction = instruction;
    this.isReachable = true;
    this.state = [...frame.atStart];
    if (instruction === Op.else) return;
    // An exception may follow any write since the `try`.
    this.state = this.state.map((held) => joined(held.local, [held]));
    for (const write of this.writes.slice(frame.writesBefore))
      this.state[this.slots.get(write.local) ?? -1]?.incoming.push(write);
  }

  private close(): void {
    const frame = this.frames.pop();
    if (!frame) return;
    const paths = frame.atEnd;
    if (this.isReachable) paths.push(this.state);
    if (frame.instruction === Op.if) paths.push(frame.atStart);
    const [first] = paths;
    if (!first) return;
    this.isReachable = true;
    this.state = first.map((held, slot) =>
      paths.every((path) => path[slot] === held)
        ? held
        : joined(
            held.local,
            paths.map((path) => path[slot] as LiveRange),
          ),
    );
  }
}

function joined(local: number, incoming: LiveRange[]): LiveRange {
  return { local, isFromEntry: false, incoming };
}

function wholeOf(part: LiveRange): LiveRange {
  let whole = part;
  while (whole.mergedInto) whole = whole.mergedInto;
  if (whole !== part) part.mergedInto = whole;
  return whole;
}
