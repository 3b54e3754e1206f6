/** Checks for signed overflow, and for an index outside an array whose length the compiler knows. */
import { localName } from '../../../toolchain/ir/analysis/clang-names.js';
import type { Locations } from '../../../toolchain/ir/analysis/locations.js';
import type { Body } from '../../../toolchain/ir/model/body.js';
import { type Instruction, isMemoryAccess } from '../../../toolchain/ir/model/instructions.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import type { Value } from '../../../toolchain/ir/model/values.js';
import { type Hook, INDEX_CHECK } from './hooks.js';
import { SCRATCH_VARIABLES, fixedCall } from './placeholders.js';

export const OPERATORS = { add: '+', sub: '-', mul: '*' };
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
      const values = operands.map(({ value }) => value.text);
      owner.replaceInstruction(
        instruction,
        fixedCall(`check_${opcode}${type.slice(1)}`, ...values, locations.siteOf(instruction)),
        `${result.text} = ${opcode} ${type} ${values.join(', ')}`,
      );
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
  if (isSubscript && length > 1 && index?.type.text === 'i64')
    owner.insertBefore(access, fixedCall(INDEX_CHECK, index.value.text, length, site));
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
