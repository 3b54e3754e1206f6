import type { Operation } from '../model/instructions.js';
import type { Lexer } from './lexer.js';
import { POINTER, readType } from './types.js';
import { readAttributes, readOperand, readOperandOf } from './values.js';

const AFTER_ATTRIBUTES = new Set(['to']);

/** Reads what follows the opcode of a `call`, an `invoke` or a `callbr`. */
export function readCall(lexer: Lexer, opcode: 'call' | 'invoke' | 'callbr'): Operation {
  const flags = readAttributes(lexer).map(({ name }) => name);
  const type = readType(lexer);
  const fixedArgs = lexer.accept('(') ? countFixedParameters(lexer) : undefined;
  const target = readOperandOf(lexer, POINTER);
  lexer.expect('(');
  const start = lexer.previousEnd;
  // A `musttail` call may hand on its own `...`.
  const args = lexer.list(')', () => (lexer.accept('...') ? [] : readOperand(lexer))).flat();
  const argumentList = { start, end: lexer.previousEnd - 1 };
  const attributes = readAttributes(lexer, AFTER_ATTRIBUTES);

  const operands = [target, ...args];
  const readOperands = (closer: string): void => {
    operands.push(...lexer.list(closer, () => readOperand(lexer)));
  };
  if (lexer.accept('[')) {
    lexer.list(']', () => {
      lexer.take('string');
      lexer.expect('(');
      readOperands(')');
    });
  }
  if (opcode !== 'call') {
    lexer.expect('to');
    operands.push(readOperand(lexer));
    lexer.expect(opcode === 'invoke' ? 'unwind' : '[');
    if (opcode === 'invoke') operands.push(readOperand(lexer));
    else readOperands(']');
  }
  const callee = target.value;
  return { opcode, flags, operands, type, callee, args, fixedArgs, argumentList, attributes };
}

function countFixedParameters(lexer: Lexer): number | undefined {
  const parameters = lexer.list(')', () => (lexer.accept('...') ? undefined : readType(lexer)));
  return parameters.includes(undefined) ? parameters.length - 1 : undefined;
}
