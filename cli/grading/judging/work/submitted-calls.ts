/**
 * Marks where the teacher's code calls the student's, so that only the work inside those calls counts.
 *
 *     call @sum(…)    →    submitted(1); call @sum(…); submitted(-1)
 *
 * A call through a pointer may reach the student's code, so it is marked too. Legal because the marks
 * only change the count.
 */
import {
  firstLocated,
  placesOf,
  usersFunctions,
} from '../../../toolchain/ir/analysis/debug-info.js';
import { calleeName, isCall } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import { isMain } from '../../../toolchain/ir/passes/main.js';
import { path } from '../../../toolchain/host/host.js';

export interface Marked {
  /** Whether `main` is in this module, and is the teacher's. */
  hasDriver: boolean;
  calls: number;
}

const mark = (step: number): string => `call void @__mark_submitted(i32 ${step})`;

/**
 * @param excluded The last names of the teacher's files.
 * @param submitted The names that the student's sources define.
 */
export function markSubmittedCalls(
  module: Module,
  excluded: ReadonlySet<string>,
  submitted: ReadonlySet<string> = new Set(),
): Marked {
  if (excluded.size === 0) return { hasDriver: false, calls: 0 };
  const isProvided = (owner: IrFunction): boolean =>
    excluded.has(path.basename(placesOf(module, firstLocated(owner))[0]?.file ?? ''));
  const owners = usersFunctions(module);
  const provided = owners.filter(isProvided);
  // A header that the student hands in has its functions in the teacher's module.
  const inHeaders = owners.filter((owner) => !isProvided(owner)).map(({ name }) => name);
  const callees = new Set(['', ...submitted, ...inHeaders]);
  let calls = 0;
  for (const owner of provided) {
    for (const call of owner.body.outsideHandlers) {
      if (!isCall(call) || !callees.has(calleeName(call))) continue;
      const [next] = call.block.successors;
      owner.insertBefore(call, mark(1));
      if (call.opcode === 'call') owner.insertAfter(call, mark(-1));
      else if (next) owner.insertAfterLabel(next, mark(-1));
      if (calleeName(call) !== '') calls++;
    }
  }
  module.declare(
    'void @__mark_submitted(i32) nounwind "wasm-import-module"="meter" "wasm-import-name"="submitted"',
  );
  module.commit();
  return { hasDriver: provided.some(({ name }) => isMain(name)), calls };
}
