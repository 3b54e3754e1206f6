/**
 * Registers the local variables that the optimiser left in memory, with red zones around arrays.
 */
import { localName } from '../../../toolchain/ir/analysis/clang-names.js';
import type { Body } from '../../../toolchain/ir/model/body.js';
import {
  calleeName,
  type InstructionOf,
  isCall,
} from '../../../toolchain/ir/model/instructions.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import { sizeOf } from '../../../toolchain/ir/model/types.js';
import { typed } from '../../../toolchain/ir/model/values.js';
import { REDZONE_BYTES } from '../detector.js';
import { callHook, HOOK_PREFIX } from './hooks.js';

export const FRAME_DECLARATION = `i32 @${HOOK_PREFIX}enter_frame() nounwind`;

const LONG_JUMPS = ['longjmp', '_longjmp', 'siglongjmp'];

/** What clang generates to pass data to or from the runtime. */
const GENERATED_PREFIXES = ['.', 'agg.captured'];

/** Leaves out scalars whose address is never taken, since nothing else can reach them. */
export function findCheckedLocals(body: Body): InstructionOf<'alloca'>[] {
  return body.outsideHandlers
    .filter((each) => each.opcode === 'alloca')
    .filter(({ result, type, count }) => {
      if (!result || GENERATED_PREFIXES.some((start) => localName(result).startsWith(start)))
        return false;
      return type.kind === 'array' || count !== undefined || !body.valuesStoredIn(result);
    });
}

export function guardLocals(owner: IrFunction): void {
  const instructions = owner.body.outsideHandlers;
  for (const jump of instructions.filter((each) => LONG_JUMPS.includes(calleeName(each))))
    owner.insertBefore(jump, callHook('remove_redzones'));
  const copies = owner.header.parameters.flatMap(({ value, attributes }) => {
    const type = attributes.find(({ name }) => name === 'byval')?.type;
    return type && value ? callHook('local', value.text, sizeOf(type), 0) : [];
  });
  const variables = findCheckedLocals(owner.body);
  if (variables.length + copies.length === 0) return;

  owner.insertAtEntry(`%.frame = call i32 @${HOOK_PREFIX}enter_frame()`, ...copies);
  for (const variable of variables) registerLocal(variable, owner);
  for (const instruction of instructions) {
    if (instruction.opcode === 'ret')
      owner.insertBefore(instruction, callHook('leave_frame', '%.frame'));
    else if (isCall(instruction) && calleeName(instruction).startsWith('llvm.stackrestore'))
      owner.insertBefore(
        instruction,
        callHook('restore_stack', instruction.args[0]?.value.text ?? ''),
      );
  }
}

function registerLocal(variable: InstructionOf<'alloca'>, owner: IrFunction): void {
  const { type, alignment, index } = variable;
  const name = variable.result?.text ?? '';
  const count = variable.count?.type.text === 'i64' ? variable.count : undefined;
  if (!(count ?? type.kind === 'array') || alignment > REDZONE_BYTES) {
    owner.insertAfter(variable, callHook('local', name, sizeOf(type), 0));
    return;
  }
  const [size, room, whole] = [`%.size${index}`, `%.room${index}`, `%.whole${index}`];
  const align = `align ${Math.max(alignment, 8)}`;
  const allocation = count
    ? [
        `${size} = mul ${typed(count)}, ${sizeOf(type)}`,
        `${room} = add i64 ${size}, ${2 * REDZONE_BYTES}`,
        `${whole} = alloca i8, i64 ${room}, ${align}`,
      ]
    : [
        `${size} = add i64 0, ${sizeOf(type)}`,
        `${whole} = alloca { ${type.text}, [${2 * REDZONE_BYTES} x i8] }, ${align}`,
      ];
  owner.replaceInstruction(
    variable,
    ...allocation,
    `${name} = getelementptr i8, ptr ${whole}, i64 ${REDZONE_BYTES}`,
    callHook('local', name, size, 1),
  );
}
