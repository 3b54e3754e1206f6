/** Finds whether a program uses a thread's number to choose its work, or only to label it. */
import type { Body } from '../../toolchain/ir/model/body.js';
import {
  calleeName,
  type Instruction,
  isCall,
  isLifetimeMarker,
} from '../../toolchain/ir/model/instructions.js';
import type { Module } from '../../toolchain/ir/model/module.js';
import type { Value } from '../../toolchain/ir/model/values.js';

/**
 * It `divides` if the number reaches a loop's bound, a function's argument or an address that is read.
 * It `branches` if the number is only tested for equality, which may as well guard a `printf`.
 */
export const Use = { labels: 0, branches: 1, divides: 2 } as const;

const PRINTS = /^(f?printf|_ZNSt3__1\w*basic_ostream\w*ls\w*|_ZNSt3__1ls\w*)$/;

export function useOfThreadNumber(module: Module): number {
  const uses = module.callsTo('omp_get_thread_num').map(({ caller: { body }, call }) => {
    const values = new Map<string, Value>(call.result ? [[call.result.text, call.result]] : []);
    let strongest: number = Use.labels;
    for (const value of values.values()) {
      for (const use of body.usesOf(value)) {
        strongest = Math.max(strongest, strengthOf(use, body));
        const next =
          use.opcode === 'store'
            ? localTarget(use.pointer, body)
            : isCall(use)
              ? undefined
              : use.result;
        if (next && use.opcode !== 'icmp' && use.opcode !== 'getelementptr')
          values.set(next.text, next);
      }
    }
    return strongest;
  });
  return Math.max(Use.labels, ...uses);
}

function localTarget(pointer: Value, body: Body): Value | undefined {
  return body.definitionOf(pointer)?.opcode === 'alloca' ? pointer : undefined;
}

function strengthOf(use: Instruction, body: Body): number {
  if (isCall(use))
    return isLifetimeMarker(use) || PRINTS.test(calleeName(use)) ? Use.labels : Use.divides;
  if (use.opcode === 'switch') return Use.branches;
  if (use.opcode === 'icmp')
    return use.flags.includes('eq') || use.flags.includes('ne') ? Use.branches : Use.divides;
  // In `partial[id] += x` the number only says where a result goes.
  const isRead =
    use.opcode === 'getelementptr' &&
    !body.usesOf(use.result).some(({ opcode }) => opcode === 'store');
  return isRead ? Use.divides : Use.labels;
}
