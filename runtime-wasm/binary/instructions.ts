/** Decodes instructions by the table of opcodes. */
import { type Immediates, PREFIXED, type Row, UNPREFIXED } from './opcode-table.js';
import type { Reader } from './reader.js';
import { type NumericType, readTypeCode } from './types.js';

/** `at` is the memory's address type. */
export type OperandType = NumericType | 'at' | 'any';

/** There is one object for each instruction, so they can be compared with `===`. */
export interface Instruction {
  name: string;
  prefix: number | undefined;
  opcode: number;
  immediates: Immediates;
  /** Undefined for control instructions, and where it depends on the module. */
  type: { operands: OperandType[]; results: OperandType[] } | undefined;
}

/** Its message is a predicate, to follow the name of a module. */
export class UnknownOpcodeError extends Error {
  override name = 'UnknownOpcodeError';

  constructor(...numbers: number[]) {
    const opcode = numbers.map((number) => `0x${number.toString(16)}`).join(' ');
    super(`uses an instruction that omp-wasm does not know (opcode ${opcode})`);
  }
}

/** In a memarg's alignment, this bit says that the index of a memory follows. */
const NAMES_MEMORY = 0x40;
/** The kinds of `try_table` clause below this one name a tag before their label. */
const CATCH_ALL = 2;

export const INSTRUCTIONS = new Map<string, Instruction>();
const unprefixed = define(undefined, UNPREFIXED);
const prefixed = new Map(PREFIXED.map(([prefix, rows]) => [prefix, define(prefix, rows)]));

/** The instructions that our code writes or looks for. */
// prettier-ignore
export const Op = {
  unreachable: named('unreachable'), loop: named('loop'), if: named('if'), else: named('else'),
  nop: named('nop'), block: named('block'), try: named('try'),
  br: named('br'), brIf: named('br_if'), brTable: named('br_table'),
  end: named('end'), catch: named('catch'), catchAll: named('catch_all'),
  delegate: named('delegate'), call: named('call'), callIndirect: named('call_indirect'),
  returnCall: named('return_call'), returnCallIndirect: named('return_call_indirect'),
  drop: named('drop'), select: named('select'),
  localGet: named('local.get'), localSet: named('local.set'), localTee: named('local.tee'),
  globalGet: named('global.get'), globalSet: named('global.set'),
  memorySize: named('memory.size'), memoryGrow: named('memory.grow'),
  memoryInit: named('memory.init'), memoryCopy: named('memory.copy'),
  memoryFill: named('memory.fill'), notify: named('memory.atomic.notify'),
  wait32: named('memory.atomic.wait32'), wait64: named('memory.atomic.wait64'),
  i32Const: named('i32.const'), i64Const: named('i64.const'), f32Const: named('f32.const'),
  f64Const: named('f64.const'), v128Const: named('v128.const'),
  i32ShiftLeft: named('i32.shl'),
  i32Add: named('i32.add'), i64Add: named('i64.add'), i64ShiftLeft: named('i64.shl'),
  i64LessSigned: named('i64.lt_s'), i64GreaterUnsigned: named('i64.gt_u'),
  i32WrapI64: named('i32.wrap_i64'), i64ExtendSigned: named('i64.extend_i32_s'),
  i64ExtendUnsigned: named('i64.extend_i32_u'), i32ShiftRightUnsigned: named('i32.shr_u'),
};

/** Reads an opcode, and leaves `code` at its immediates. */
export function readInstruction(code: Reader): Instruction {
  const first = code.byte();
  const plain = unprefixed[first];
  if (plain) return plain;
  const family = prefixed.get(first);
  if (!family) throw new UnknownOpcodeError(first);
  const opcode = code.unsigned();
  const instruction = family[opcode];
  if (!instruction) throw new UnknownOpcodeError(first, opcode);
  return instruction;
}

export function skipImmediates(code: Reader, { immediates }: Instruction): void {
  switch (immediates) {
    case 'none':
      return;
    case 'index':
    case 'integer':
      skipNumbers(code, 1);
      return;
    case 'twoIndices':
      skipNumbers(code, 2);
      return;
    case 'labels':
      skipNumbers(code, code.unsigned() + 1);
      return;
    case 'memarg':
    case 'memargLane':
      skipToOffset(code);
      skipNumbers(code, 1);
      if (immediates === 'memargLane') code.byte();
      return;
    case 'type':
      readTypeCode(code);
      return;
    case 'types':
      code.list(() => readTypeCode(code));
      return;
    case 'catches':
      readTypeCode(code);
      code.list(() => skipNumbers(code, code.byte() < CATCH_ALL ? 2 : 1));
      return;
    default:
      code.part(FIXED_BYTES[immediates]);
  }
}

export const FIXED_BYTES = { lane: 1, bytes4: 4, bytes8: 8, bytes16: 16 } as const;

/** Moves from the start of a memarg to its offset. */
export function skipToOffset(code: Reader): void {
  if (code.unsigned() & NAMES_MEMORY) code.unsigned();
}

function skipNumbers(code: Reader, count: number): void {
  for (; count > 0; count--) while (code.byte() >= 0x80);
}

function define(prefix: number | undefined, rows: Row[]): (Instruction | undefined)[] {
  const byOpcode: (Instruction | undefined)[] = [];
  for (const [first, names, text, immediates = 'none'] of rows) {
    const words = text.split(' ') as OperandType[];
    const arrow = (words as string[]).indexOf('->');
    const type =
      arrow < 0 ? undefined : { operands: words.slice(0, arrow), results: words.slice(arrow + 1) };
    names.split(' ').forEach((name, index) => {
      const instruction = { name, prefix, opcode: first + index, immediates, type };
      INSTRUCTIONS.set(name, (byOpcode[first + index] = instruction));
    });
  }
  return byOpcode;
}

export function named(name: string): Instruction {
  const instruction = INSTRUCTIONS.get(name);
  if (!instruction) throw new Error(`the table of opcodes lacks ${name}`);
  return instruction;
}
