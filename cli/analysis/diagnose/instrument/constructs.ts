/**
 * Tells the detector what it cannot see from calls to the shim: the start of each iteration, the
 * end of each construct, flushes, and uses of a thread's number or thread-local data.
 */
import type { Body } from '../../../toolchain/ir/model/body.js';
import { calleeName, isCall, isLifetimeMarker } from '../../../toolchain/ir/model/instructions.js';
import type { IrFunction } from '../../../toolchain/ir/model/symbols.js';
import type { Value } from '../../../toolchain/ir/model/values.js';
import { callHook } from './hooks.js';
import { fixedCall } from './placeholders.js';

export const STARTS_CHUNK = /^__kmpc_(for_static_init|dispatch_next)_/;
const ENDS_WORK = ['__kmpc_for_static_fini', '__kmpc_end_single'];
const REVEALS_THREAD_IDENTITY =
  /^(llvm\.threadlocal\.address|_ZTW|__errno_location|pthread_(self|getspecific)|sched_getcpu|omp_get_ancestor_thread_num|__kmpc_task_reduction_get_th_data|_ZNSt3__111this_thread6get_id)/;
const PRINTS = /^(f?printf|_ZNSt3__113basic_ostream\w*lsE\w)$/;

export function instrumentConstructs(owner: IrFunction): void {
  let expectsLoop = false;
  for (const instruction of owner.body.outsideHandlers) {
    const { block, result } = instruction;
    if (expectsLoop && block.name.startsWith('omp.inner.for.body')) {
      expectsLoop = false;
      owner.insertAfterLabel(block, fixedCall('iteration'));
    }
    const callee = calleeName(instruction);
    if (STARTS_CHUNK.test(callee)) expectsLoop = true;
    else if (ENDS_WORK.includes(callee)) owner.insertBefore(instruction, callHook('end_work'));
    else if (callee === '__kmpc_flush') owner.insertBefore(instruction, callHook('flush'));
    else if (callee === '__kmpc_single' && result)
      owner.insertAfter(instruction, callHook('single', result.text));
    else if (
      REVEALS_THREAD_IDENTITY.test(callee) ||
      (callee === 'omp_get_thread_num' && !isOnlyPrinted(result, owner.body))
    )
      owner.insertBefore(instruction, callHook('uses_thread_identity'));
  }
}

function isOnlyPrinted(value: Value | undefined, body: Body, seen = new Set<string>()): boolean {
  if (!value || seen.has(value.text)) return true;
  seen.add(value.text);
  return body.usesOf(value).every((use) => {
    if (isCall(use)) return PRINTS.test(calleeName(use)) || isLifetimeMarker(use);
    if (use.opcode === 'store')
      return (
        body.definitionOf(use.pointer)?.opcode === 'alloca' &&
        isOnlyPrinted(use.pointer, body, seen)
      );
    return (
      ['load', 'sext', 'zext', 'add'].includes(use.opcode) && isOnlyPrinted(use.result, body, seen)
    );
  });
}
