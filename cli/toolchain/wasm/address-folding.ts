/**
 * Optimising. LLVM adds constants to addresses in separate instructions, which an access can do for
 * nothing. Neighbouring accesses then share one narrowed address, and differ in their offsets:
 *
 *     load(p + 8)              load(wrap(p) + S) offset=72
 *     load(p - 8)       →      load(wrap(p) + S) offset=56         S = -64 - NULL_GUARD_BYTES
 *
 * Why that is legal:
 * - An operand counts as "a local plus a constant" only if no instruction has written the local since
 *   it was read, and no other path of control has joined. So reading the local again gives the same.
 * - Only the low 32 bits of an address are used, and those of a sum or a left shift depend on no higher bits. So a
 *   constant may be negative or huge, and the local by itself need not be a valid address.
 * - The engine adds an offset without wrapping, so the shared address must not fall below zero. It is
 *   less than `MAX_FOLDED_OFFSET` below the real one, and the link leaves that much memory unused.
 */
import { NULL_GUARD_BYTES } from '../../../runtime-wasm/abi.js';
import { type Instruction, Op } from '../../../runtime-wasm/binary/instructions.js';

/** A power of two. No object may lie this near to the null guard. */
export const MAX_FOLDED_OFFSET = 1 << 14;

/** So that `p[-1]` shares its address with `p[0]`. */
const SHARED_BELOW = 64;

/** Where another path of control can join. */
export const JOINS = new Set([Op.loop, Op.else, Op.end, Op.catch, Op.catchAll, Op.delegate]);

/** How much of an access's constant part goes into its offset. */
export function foldedOffset(constant: number): number {
  return (constant + SHARED_BELOW) & (MAX_FOLDED_OFFSET - 1);
}

/** The rest of it, which is added to the narrowed address. */
export function foldedShift(constant: number): number {
  return (constant - foldedOffset(constant) - NULL_GUARD_BYTES) | 0;
}

export interface LocalPlusConstant {
  /** Undefined for a constant alone. */
  local: number | undefined;
  /** By how many bits the local is shifted left first. */
  shift: number;
  /** The low 32 bits. */
  constant: number;
  /** When the local was read. */
  time: number;
}

/** Follows one function's code. It must be told of every instruction, in order. */
export class AddressTracker {
  /** The top of the operand stack. What lies below it is unknown. */
  private readonly stack: (LocalPlusConstant | undefined)[] = [];
  private readonly locals: (LocalPlusConstant | undefined)[] = [];
  private readonly writtenAt: number[] = [];
  private time = 0;
  private joinedAt = 0;

  /** The operand that has `depth` others above it, if its local still holds what went into it. */
  operand(depth: number): LocalPlusConstant | undefined {
    const value = depth < this.stack.length ? this.stack[this.stack.length - 1 - depth] : undefined;
    return value && this.isCurrent(value) ? value : undefined;
  }

  /** @param immediate The index of a local, or the low 32 bits of a constant. */
  step(instruction: Instruction, immediate: number): void {
    const { stack } = this;
    if (instruction === Op.localGet) {
      this.read(immediate);
    } else if (instruction === Op.localSet || instruction === Op.localTee) {
      this.locals[immediate] = stack.pop();
      this.writtenAt[immediate] = ++this.time;
      if (instruction === Op.localTee) this.read(immediate);
    } else if (instruction === Op.i64Const || instruction === Op.i32Const) {
      stack.push({ local: undefined, shift: 0, constant: immediate, time: this.time });
    } else if (instruction === Op.i64Add || instruction === Op.i32Add) {
      stack.push(add(stack.pop(), stack.pop()));
    } else if (instruction === Op.i64ShiftLeft || instruction === Op.i32ShiftLeft) {
      stack.push(shiftLeft(stack.pop(), stack.pop()));
    } else if (instruction === Op.i32WrapI64) {
      // The low 32 bits stay as they are.
    } else if (instruction.type) {
      for (let count = instruction.type.operands.length; count > 0; count--) stack.pop();
      for (let count = instruction.type.results.length; count > 0; count--) stack.push(undefined);
    } else {
      while (stack.length > 0) stack.pop();
      if (JOINS.has(instruction)) this.joinedAt = ++this.time;
    }
  }

  private read(local: number): void {
    const known = this.locals[local];
    const isKnown = known && this.isCurrent(known);
    this.stack.push(isKnown ? known : { local, shift: 0, constant: 0, time: this.time });
  }

  private isCurrent({ local, time }: LocalPlusConstant): boolean {
    return local !== undefined && time >= this.joinedAt && time >= (this.writtenAt[local] ?? 0);
  }
}

function add(
  right: LocalPlusConstant | undefined,
  left: LocalPlusConstant | undefined,
): LocalPlusConstant | undefined {
  if (!left || !right || (left.local !== undefined && right.local !== undefined)) return undefined;
  const { local, shift, time } = left.local === undefined ? right : left;
  return { local, shift, constant: (left.constant + right.constant) | 0, time };
}

function shiftLeft(
  count: LocalPlusConstant | undefined,
  value: LocalPlusConstant | undefined,
): LocalPlusConstant | undefined {
  if (!count || !value || count.local !== undefined) return undefined;
  const shift = value.shift + (count.constant >>> 0);
  return shift < 32 ? { ...value, shift, constant: value.constant << count.constant } : undefined;
}
