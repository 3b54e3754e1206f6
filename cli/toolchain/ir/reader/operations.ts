/** Reads what follows each opcode. The grammar is that of LLVM's language reference. */
import {
  BINARY_OPCODES,
  CAST_OPCODES,
  type Operation,
  PLAIN_OPCODES,
} from '../model/instructions.js';
import type { Operand } from '../model/values.js';
import { readCall } from './calls.js';
import type { Lexer } from './lexer.js';
import { isTypeWord, LABEL, readType, TOKEN } from './types.js';
import { readOperand, readOperandOf } from './values.js';

type Reader = (lexer: Lexer) => Operation;

const ORDERINGS = new Set('unordered monotonic acquire release acq_rel seq_cst'.split(' '));
const PAD_OPCODES = ['catchswitch', 'catchpad', 'cleanuppad', 'catchret', 'cleanupret'] as const;

const readers = new Map<string, Reader>([
  ...each(BINARY_OPCODES, readBinary),
  ...each(CAST_OPCODES, readCast),
  ...each(PLAIN_OPCODES, readPlain),
  ...each(['call', 'invoke', 'callbr'] as const, readCall),
  ...each(['store', 'atomicrmw', 'cmpxchg'] as const, readWrite),
  ...each(['switch', 'indirectbr'] as const, readJumpTable),
  ...each(PAD_OPCODES, readPad),
  ['alloca', readAlloca],
  ['load', readLoad],
  ['getelementptr', readElementPointer],
  ['phi', readPhi],
  ['ret', readReturn],
  ['fence', (lexer) => ({ opcode: 'fence', flags: readOrderings(lexer), operands: [] })],
  ['unreachable', () => ({ opcode: 'unreachable', flags: [], operands: [] })],
  ['va_arg', readVariadicArgument],
  ['landingpad', readLandingPad],
]);

export function readOperation(lexer: Lexer): Operation {
  const read = readers.get(lexer.text) ?? lexer.fail('an instruction');
  lexer.next();
  return read(lexer);
}

function each<Opcode extends string>(
  opcodes: readonly Opcode[],
  read: (lexer: Lexer, opcode: Opcode) => Operation,
): [string, Reader][] {
  return opcodes.map((opcode) => [opcode, (lexer) => read(lexer, opcode)]);
}

function readFlags(lexer: Lexer): string[] {
  const flags = [];
  while (lexer.has('word') && !isTypeWord(lexer.text)) flags.push(lexer.next());
  return flags;
}

/** Takes a comma, unless the instruction's metadata follows it. */
function hasMore(lexer: Lexer): boolean {
  return lexer.is(',') && !lexer.isFollowedBy('!') && lexer.accept(',');
}

function readNextOperand(lexer: Lexer): Operand {
  lexer.expect(',');
  return readOperand(lexer);
}

function readOrderings(lexer: Lexer): string[] {
  if (lexer.accept('syncscope')) lexer.skip();
  const orderings = [];
  while (ORDERINGS.has(lexer.text)) orderings.push(lexer.next());
  if (hasMore(lexer)) {
    lexer.expect('align');
    lexer.take('number');
  }
  return orderings;
}

function readBinary(lexer: Lexer, opcode: (typeof BINARY_OPCODES)[number]): Operation {
  const flags = readFlags(lexer);
  const first = readOperand(lexer);
  lexer.expect(',');
  const second = readOperandOf(lexer, first.type);
  const [left, right] = [first.value, second.value];
  return { opcode, flags, operands: [first, second], type: first.type, left, right };
}

function readCast(lexer: Lexer, opcode: (typeof CAST_OPCODES)[number]): Operation {
  const flags = readFlags(lexer);
  const source = readOperand(lexer);
  lexer.expect('to');
  return { opcode, flags, operands: [source], source, type: readType(lexer) };
}

function readPlain(lexer: Lexer, opcode: (typeof PLAIN_OPCODES)[number]): Operation {
  const flags = readFlags(lexer);
  const operands = [readOperand(lexer)];
  while (hasMore(lexer)) {
    // The indices of `extractvalue` and `insertvalue` are bare numbers.
    if (lexer.has('number')) lexer.next();
    else operands.push(readOperand(lexer));
  }
  return { opcode, flags, operands };
}

function readAlloca(lexer: Lexer): Operation {
  const flags = readFlags(lexer);
  const type = readType(lexer);
  let count;
  let alignment = 1;
  while (hasMore(lexer)) {
    if (lexer.accept('align')) alignment = Number(lexer.take('number'));
    else if (lexer.accept('addrspace')) lexer.skip();
    else count = readOperand(lexer);
  }
  return { opcode: 'alloca', flags, operands: count ? [count] : [], type, count, alignment };
}

function readLoad(lexer: Lexer): Operation {
  const flags = readFlags(lexer);
  const type = readType(lexer);
  const address = readNextOperand(lexer);
  const orderings = readOrderings(lexer);
  return { opcode: 'load', flags, operands: [address], type, pointer: address.value, orderings };
}

function readWrite(lexer: Lexer, opcode: 'store' | 'atomicrmw' | 'cmpxchg'): Operation {
  const flags = readFlags(lexer);
  const first = readOperand(lexer);
  const second = readNextOperand(lexer);
  const third = opcode === 'cmpxchg' ? readNextOperand(lexer) : undefined;
  const operands = third ? [first, second, third] : [first, second];
  const [{ type, value }, address] =
    opcode === 'store' ? [first, second] : [third ?? second, first];
  const orderings = readOrderings(lexer);
  return { opcode, flags, operands, type, value, pointer: address.value, orderings };
}

function readElementPointer(lexer: Lexer): Operation {
  const flags = readFlags(lexer);
  const type = readType(lexer);
  const base = readNextOperand(lexer);
  const indices = [];
  while (hasMore(lexer)) indices.push(readOperand(lexer));
  const operands = [base, ...indices];
  return { opcode: 'getelementptr', flags, operands, type, base: base.value, indices };
}

function readPhi(lexer: Lexer): Operation {
  const flags = readFlags(lexer);
  const type = readType(lexer);
  const operands: Operand[] = [];
  const incoming = [];
  do {
    lexer.expect('[');
    const operand = readOperandOf(lexer, type);
    lexer.expect(',');
    operands.push(operand);
    incoming.push({ value: operand.value, block: readOperandOf(lexer, LABEL).value });
    lexer.expect(']');
  } while (hasMore(lexer));
  return { opcode: 'phi', flags, operands, type, incoming };
}

function readReturn(lexer: Lexer): Operation {
  return { opcode: 'ret', flags: [], operands: lexer.accept('void') ? [] : [readOperand(lexer)] };
}

function readJumpTable(lexer: Lexer, opcode: 'switch' | 'indirectbr'): Operation {
  const operands = [readOperand(lexer)];
  if (opcode === 'switch') operands.push(readNextOperand(lexer));
  else lexer.expect(',');
  lexer.expect('[');
  while (!lexer.accept(']')) if (!lexer.accept(',')) operands.push(readOperand(lexer));
  return { opcode, flags: [], operands };
}

function readPad(lexer: Lexer, opcode: (typeof PAD_OPCODES)[number]): Operation {
  if (!lexer.accept('within')) lexer.expect('from');
  const pad = readOperandOf(lexer, TOKEN);
  const operands = [pad];
  if (lexer.accept('[')) operands.push(...lexer.list(']', () => readOperand(lexer)));
  if (lexer.accept('unwind') && lexer.accept('to')) lexer.expect('caller');
  else if (lexer.accept('to') || lexer.is('label')) operands.push(readOperand(lexer));
  return { opcode, flags: [], operands, pad: pad.value };
}

function readVariadicArgument(lexer: Lexer): Operation {
  const list = readOperand(lexer);
  lexer.expect(',');
  readType(lexer);
  return { opcode: 'va_arg', flags: [], operands: [list] };
}

function readLandingPad(lexer: Lexer): Operation {
  readType(lexer);
  const flags = lexer.accept('cleanup') ? ['cleanup'] : [];
  const operands = [];
  while (lexer.accept('catch') || lexer.accept('filter')) operands.push(readOperand(lexer));
  return { opcode: 'landingpad', flags, operands };
}
