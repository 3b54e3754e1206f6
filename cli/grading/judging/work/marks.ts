/**
 * Prepares a metered program, so that its counts say where the source has its work.
 *
 *     call @printf(…)    →    leave_out(); call @printf(…); count_again()
 *     critical { … }     →    slot = x; critical { x = slot; …; slot = y }
 *
 * The first lets reading and printing be left out. The second has a volatile slot for each local number
 * that the locked code reads or writes, or LLVM would move arithmetic into and out of it. Legal because
 * the marks only change the count, and each variable gets back the value that it had.
 */
import { usersFunctions } from '../../../toolchain/ir/analysis/debug-info.js';
import {
  calleeName,
  type Instruction,
  isMemoryAccess,
} from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import { STEP } from './overheads.js';

const C_INPUT_OUTPUT =
  /^(\w*(printf|scanf)(_s)?|f?puts|fgets|getline|f(open|close|read|write|flush)|strto\w+|ato[ifl]l?|setlocale)$/;
const CXX_INPUT_OUTPUT = /^_ZNK?St3__1\w*(basic_\w*stream|locale|\dsto[ildfu])/;
/** Outside a region these only make up the input. Inside one they may be the work. */
const RANDOM = /^(rand|random)$/;
const ACQUIRES = /^(__kmpc_(critical|ordered)|omp_set_(nest_)?lock$)/;
const RELEASES = /^(__kmpc_end_(critical|ordered)|omp_unset_(nest_)?lock)$/;
const NUMBER_TYPE = /^(i(8|16|32|64)|float|double)$/;

export function addMarks(module: Module): void {
  const owners = usersFunctions(module);
  const ownNames = new Set(owners.map(({ name }) => name));
  for (const owner of owners) {
    for (const instruction of owner.body.outsideHandlers) {
      const name = calleeName(instruction);
      if (ownNames.has(name)) continue;
      if (C_INPUT_OUTPUT.test(name) || CXX_INPUT_OUTPUT.test(name))
        leaveOut(owner, instruction, false);
      else if (RANDOM.test(name)) leaveOut(owner, instruction, true);
      else if (ACQUIRES.test(name)) fence(owner, instruction);
    }
  }
  for (const [name, parameters] of Object.entries({ leave_out: 'i32, i32', count_again: '' })) {
    module.declare(
      `void @__mark_${name}(${parameters}) nounwind "wasm-import-module"="meter" "wasm-import-name"="${name}"`,
    );
  }
  module.commit();
}

function leaveOut(owner: IrFunction, call: Instruction, onlyIfSerial: boolean): void {
  const [next] = call.block.successors;
  const end = 'call void @__mark_count_again()';
  owner.insertBefore(call, `call void @__mark_leave_out(i32 ${STEP}, i32 ${Number(onlyIfSerial)})`);
  if (call.opcode === 'call') owner.insertAfter(call, end);
  else if (next) owner.insertAfterLabel(next, end);
}

function fence(owner: IrFunction, acquire: Instruction): void {
  const { body } = owner;
  const following = body.instructions.slice(acquire.index);
  const release = following.find((each) => RELEASES.test(calleeName(each)));
  if (acquire.opcode !== 'call' || !release || body.padOf(release.block)) return;
  const accesses = following
    .slice(0, release.index - acquire.index)
    .filter(isMemoryAccess)
    .filter(({ type, pointer }) => {
      const variable = body.definitionOf(pointer);
      return (
        variable?.opcode === 'alloca' &&
        variable.block === body.blocks[0] &&
        variable.type.text === type.text &&
        NUMBER_TYPE.test(type.text) &&
        body
          .usesOf(pointer)
          .some(({ opcode, index }) => opcode === 'store' && index < acquire.index)
      );
    });
  const variables = new Map(accesses.map(({ pointer, type }) => [pointer.text, type.text]));
  for (const [index, [variable, type]] of [...variables].entries()) {
    const slot = `%.omp_wasm.fence${acquire.index}.${index}`;
    const copy = (name: string): string[] => [
      `${slot}.${name} = load ${type}, ptr ${variable}`,
      `store volatile ${type} ${slot}.${name}, ptr ${slot}`,
    ];
    owner.insertAtEntry(`${slot} = alloca ${type}`);
    owner.insertBefore(acquire, ...copy('before'));
    owner.insertAfter(
      acquire,
      `${slot}.inside = load volatile ${type}, ptr ${slot}`,
      `store ${type} ${slot}.inside, ptr ${variable}`,
    );
    if (accesses.some(({ opcode, pointer }) => opcode === 'store' && pointer.text === variable))
      owner.insertBefore(release, ...copy('last'));
  }
}
