/** The instructions of a function, and its basic blocks. */
import type { Type } from './types.js';
import {
  type Attribute,
  globalName,
  type NamedValue,
  type Operand,
  type Span,
  type Value,
} from './values.js';

// prettier-ignore
export const BINARY_OPCODES = [
  'add', 'sub', 'mul', 'udiv', 'sdiv', 'urem', 'srem', 'shl', 'lshr', 'ashr', 'and', 'or', 'xor',
  'fadd', 'fsub', 'fmul', 'fdiv', 'frem', 'icmp', 'fcmp',
] as const;

// prettier-ignore
export const CAST_OPCODES = [
  'trunc', 'zext', 'sext', 'fptrunc', 'fpext', 'fptoui', 'fptosi', 'uitofp', 'sitofp', 'ptrtoint',
  'ptrtoaddr', 'inttoptr', 'bitcast', 'addrspacecast',
] as const;

/** Those that are only a list of typed operands. */
// prettier-ignore
export const PLAIN_OPCODES = [
  'br', 'fneg', 'freeze', 'select', 'resume', 'extractelement', 'insertelement', 'shufflevector',
  'extractvalue', 'insertvalue',
] as const;

// prettier-ignore
type OtherOpcode =
  | (typeof PLAIN_OPCODES)[number]
  | 'ret' | 'switch' | 'indirectbr' | 'unreachable' | 'fence' | 'va_arg' | 'landingpad';

/** What the reader finds between an instruction's opcode and its metadata. */
export type Operation = {
  /** Keywords such as `nsw`, `volatile`, `inbounds`, `tail`, `fast`, and a comparison's predicate. */
  readonly flags: readonly string[];
  /** Every value that it uses, in the order of the text. Blocks have the type `label`. */
  readonly operands: readonly Operand[];
} & (
  | {
      readonly opcode: 'alloca';
      readonly type: Type;
      readonly count?: Operand;
      readonly alignment: number;
    }
  | (Access & { readonly opcode: 'load' })
  | (Access & { readonly opcode: 'store' | 'atomicrmw' | 'cmpxchg'; readonly value: Value })
  | {
      readonly opcode: 'getelementptr';
      readonly type: Type;
      readonly base: Value;
      readonly indices: readonly Operand[];
    }
  | {
      readonly opcode: (typeof BINARY_OPCODES)[number];
      readonly type: Type;
      readonly left: Value;
      readonly right: Value;
    }
  | {
      readonly opcode: (typeof CAST_OPCODES)[number];
      readonly type: Type;
      readonly source: Operand;
    }
  | {
      readonly opcode: 'phi';
      readonly type: Type;
      readonly incoming: readonly { value: Value; block: Value }[];
    }
  | Calling
  /** `pad` is the pad that it lies within or returns from, or `none`. */
  | {
      readonly opcode: 'catchswitch' | 'catchpad' | 'cleanuppad' | 'catchret' | 'cleanupret';
      readonly pad: Value;
    }
  | { readonly opcode: OtherOpcode }
);

interface Access {
  /** Of what is read or written. */
  readonly type: Type;
  readonly pointer: Value;
  /** Empty unless it is atomic. */
  readonly orderings: readonly string[];
}

interface Calling {
  readonly opcode: 'call' | 'invoke' | 'callbr';
  /** Of the result. */
  readonly type: Type;
  readonly callee: Value;
  readonly args: readonly Operand[];
  /** How many of the arguments come before the `...`, if the callee has one. */
  readonly fixedArgs?: number;
  /** What is between the parentheses. */
  readonly argumentList: Span;
  readonly attributes: readonly Attribute[];
}

export type Instruction = Operation &
  Span & {
    readonly result: NamedValue | undefined;
    /** The opcode's own word. */
    readonly keyword: Span;
    /** From a name such as `dbg` to a node such as `!12`. */
    readonly metadata: Readonly<Partial<Record<string, string>>>;
    readonly block: Block;
    /** Its place among the function's instructions. */
    readonly index: number;
  };

export type InstructionOf<Opcode extends Instruction['opcode']> = Extract<
  Instruction,
  { opcode: Opcode }
>;
export type Call = Extract<Instruction, Calling>;
export type MemoryAccess = Extract<Instruction, Access>;

export interface Block {
  /** Without the `%`. Empty for an entry block that has no label. */
  readonly name: string;
  /** Where the label ends, or the opening brace if there is none. */
  readonly labelEnd: number;
  readonly instructions: Instruction[];
  readonly successors: Block[];
  readonly predecessors: Block[];
}

export function isCall(instruction: Instruction | undefined): instruction is Call {
  return instruction !== undefined && 'callee' in instruction;
}

export function isMemoryAccess(instruction: Instruction | undefined): instruction is MemoryAccess {
  return instruction !== undefined && 'pointer' in instruction;
}

/** The symbol that a direct call names. Empty for any other instruction. */
export function calleeName(instruction: Instruction | undefined): string {
  return (isCall(instruction) ? globalName(instruction.callee) : undefined) ?? '';
}

export function isLifetimeMarker(instruction: Instruction): boolean {
  return calleeName(instruction).startsWith('llvm.lifetime.');
}
