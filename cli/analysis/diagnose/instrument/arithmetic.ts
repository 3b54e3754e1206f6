/** Checks for signed overflow, and for an index outside an array whose length the compiler knows. */
import { localName } from '../../../toolchain/ir/analysis/clang-names.js';
import type { Locations } from '../../../toolchain/ir/analysis/locations.js';
import type { Body } from '../../../toolchain/ir/model/body.js';
import { type Instruction, isMemoryAccess } from '../../../toolchain/ir/model/instructions.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import { typed, type Value } from '../../../toolchain/ir/model/values.js';
import type { Hook } from './hooks.js';
import { SCRATCH_VARIABLES, fixedCall } from './placeholders.js';

const OPERATORS = { add: '+', sub: '-', mul: '*' };
/** Prefixes of the variables that clang generates for an OpenMP loop. */
const LOOP_STATE = ['.omp', '.capture_expr', '.linear'];
const MAX_OPERAND_DEPTH = 4;

export function checkArithmetic(owner: IrFunction, locations: Locations): void {
  const { body } = owner;
  for (const instruction of body.outsideHandlers) {
    const { opcode, flags, operands, result } = instruction;
    const type = operands[0]?.type.text ?? '';
    const isSigned = opcode in OPERATORS && flags.includes('nsw') && ['i32', 'i64'].includes(type);
    if (isSigned && result && !operands.some(({ value }) => isLoopState(value, body))) {
      const list = [...operands.map(typed), `i32 ${locations.siteOf(instruction)}`].join(', ');
      const check = `call ${type} @.diagnose.${opcode}.${type}(${list})`;
      owner.replaceInstruction(instruction, `${result.text} = ${check}`);
    }
    if (isMemoryAccess(instruction))
      checkIndices(instruction.pointer, instruction, owner, locations.siteOf(instruction));
  }
}

function isLoopState(value: Value, body: Body, depth = 0): boolean {
  const definition = body.definitionOf(value);
  if (definition?.opcode === 'load')
    return LOOP_STATE.some((start) => localName(definition.pointer).startsWith(start));
  const operands = depth < MAX_OPERAND_DEPTH ? (definition?.operands ?? []) : [];
  return operands.some((operand) => isLoopState(operand.value, body, depth + 1));
}

function checkIndices(pointer: Value, access: Instruction, owner: IrFunction, site: number): void {
  const step = owner.body.definitionOf(pointer);
  if (step?.opcode !== 'getelementptr') return;
  const [zero, index] = step.indices;
  const length = step.type.kind === 'array' ? step.type.length : 0;
  const isSubscript = localName(pointer).startsWith('arrayidx') && zero?.value.text === '0';
  // An array of length one may be a flexible array at the end of a structure.
  if (isSubscript && length > 1 && index?.type.text === 'i64') {
    const check = `call void @.diagnose.index(${typed(index)}, i64 ${length}, i32 ${site})`;
    owner.insertBefore(access, check);
  }
  checkIndices(step.base, access, owner, site);
}

export function defineCheck(head: string, test: string[], report: Hook, result: string): string {
  return [
    `define internal ${head} alwaysinline nounwind {`,
    ...SCRATCH_VARIABLES,
    ...test,
    'br i1 %fails, label %report, label %done, !prof !{!"branch_weights", i32 1, i32 100000}',
    'report:',
    fixedCall(...report),
    'br label %done',
    'done:',
    `ret ${result}`,
    '}\n',
  ].join('\n');
}

function defineOperation(operation: keyof typeof OPERATORS, bits: 32 | 64): string {
  const type = `i${bits}`;
  const wide =
    bits === 32
      ? ['%a = sext i32 %left to i64', '%b = sext i32 %right to i64']
      : ['%a = add i64 %left, 0', '%b = add i64 %right, 0'];
  const isOutside = (value: string): string[] => [
    `%shifted = add i64 ${value}, 2147483648`,
    '%fails = icmp ugt i64 %shifted, 4294967295',
  ];
  const tests = {
    32: [`%exact = ${operation} i64 %a, %b`, ...isOutside('%exact')],
    // The exact test of a 64-bit product needs a call, so it is made only for large factors.
    64:
      operation === 'mul'
        ? [
            '%x = add i64 %a, 2147483648',
            '%y = add i64 %b, 2147483648',
            '%both = or i64 %x, %y',
            '%fails = icmp ugt i64 %both, 4294967295',
          ]
        : [
            '%x = xor i64 %a, %result',
            `%y = xor i64 %b, ${operation === 'add' ? '%result' : '%a'}`,
            '%both = and i64 %x, %y',
            '%fails = icmp slt i64 %both, 0',
          ],
  };
  return defineCheck(
    `${type} @.diagnose.${operation}.${type}(${type} %left, ${type} %right, i32 %site)`,
    [...wide, `%result = ${operation} ${type} %left, %right`, ...tests[bits]],
    ['overflow', '%a', '%b', OPERATORS[operation].charCodeAt(0), bits, '%site'],
    `${type} %result`,
  );
}

export const ARITHMETIC_CHECKS = [
  ...(['add', 'sub', 'mul'] as const).flatMap((operation) => [
    defineOperation(operation, 32),
    defineOperation(operation, 64),
  ]),
  defineCheck(
    'void @.diagnose.index(i64 %index, i64 %length, i32 %site)',
    ['%fails = icmp uge i64 %index, %length'],
    ['bad_index', '%index', '%length', '%site'],
    'void',
  ),
].join('');
