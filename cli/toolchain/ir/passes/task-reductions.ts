/**
 * For a task reduction over an array of variable length, clang keeps the length in a thread-local
 * variable that only the tasks set. The thread that combines may have run none.
 *
 *     %length = load i64, ptr @reduction_size.…    →    %length = call i64 @__omp_wasm_reduction_length(size of an item)
 *
 * Legal because only the functions that set up, combine and destroy a copy read that variable, and
 * the runtime, which calls them, was given the array's size in bytes.
 */
import { isCall } from '../model/instructions.js';
import type { Module } from '../model/module.js';
import { sizeOf } from '../model/types.js';
import { globalName } from '../model/values.js';

const LENGTH = '@__omp_wasm_reduction_length';

function isLengthVariable(name: string | undefined): boolean {
  return name?.startsWith('reduction_size.') === true;
}

export function askForReductionLengths(module: Module): void {
  for (const owner of module.usersOf(isLengthVariable)) {
    const { body } = owner;
    const addresses = body.instructions
      .filter(isCall)
      .filter(({ args }) => args.some(({ value }) => isLengthVariable(globalName(value))));
    for (const load of addresses.flatMap(({ result }) => body.usesOf(result))) {
      const end = body.usesOf(load.result).find((use) => use.opcode === 'getelementptr');
      if (load.opcode !== 'load' || !load.result || !end) continue;
      module.declare(`i64 ${LENGTH}(i64) nounwind`);
      owner.replaceInstruction(
        load,
        `${load.result.text} = call i64 ${LENGTH}(i64 ${sizeOf(end.type)})${body.funcletOf(load)}`,
      );
    }
  }
}
