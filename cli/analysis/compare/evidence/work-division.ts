/**
 * Finds whether a thread's number chooses which iterations the thread runs, or which row it reads.
 * Using it only for the thread's own slot, as in `partial[id]`, does not count.
 */
import type { Body } from '../../../toolchain/ir/model/body.js';
import { calleeName, type Instruction, isCall } from '../../../toolchain/ir/model/instructions.js';
import type { Module } from '../../../toolchain/ir/model/module.js';
import type { Value } from '../../../toolchain/ir/model/values.js';

export function dividesWork(module: Module): boolean {
  const seen = new Map<Body, Set<string>>();
  const reaches = (value: Value | undefined, body: Body): boolean => {
    const visited = seen.get(body) ?? new Set();
    seen.set(body, visited);
    if (!value || visited.has(value.text)) return false;
    visited.add(value.text);
    return body.usesOf(value).some((use) => {
      if (isCall(use)) {
        const callee = module.function(calleeName(use));
        // The C++ library's functions are defined here too, and compare whatever they print.
        if (!callee || !module.definitions.includes(callee) || /^_ZN?K?St/.test(callee.name))
          return reaches(
            /^_ZNSt3__13m(in|ax)/.test(calleeName(use)) ? use.result : undefined,
            body,
          );
        const index = use.args.findIndex((argument) => argument.value.text === value.text);
        return reaches(callee.header.parameters[index]?.value, callee.body);
      }
      if (use.opcode === 'icmp') return isRepeatedTest(use, body);
      if (use.opcode === 'getelementptr') return isRowRead(use, value, body);
      const isLocal = use.opcode === 'store' && body.definitionOf(use.pointer)?.opcode === 'alloca';
      return reaches(isLocal ? use.pointer : use.result, body);
    });
  };
  return module
    .callsTo('omp_get_thread_num')
    .some(({ caller, call }) => reaches(call.result, caller.body));
}

/** A loop's bound, or a test such as `i % threads == id`. `id == 0` may only guard a `printf`. */
function isRepeatedTest(test: Instruction, body: Body): boolean {
  const isEquality = test.flags.includes('eq') || test.flags.includes('ne');
  if (isEquality && test.operands.some(({ value }) => !body.definitionOf(value))) return false;
  const reached = new Set(test.block.successors);
  for (const block of reached) for (const next of block.successors) reached.add(next);
  return reached.has(test.block);
}

/** As in `a[id][j]` or `a[id * n + j]`: another variable moves along what the number chose. */
function isRowRead(step: Instruction, index: Value, body: Body): boolean {
  const isOnlyRead = (pointer: Instruction): boolean =>
    body.usesOf(pointer.result).every(({ opcode }) => opcode !== 'store');
  const isVariable = ({ value }: { value: Value }): boolean => value.kind === 'local';
  let offset = body.definitionOf(index);
  while (offset && 'source' in offset) offset = body.definitionOf(offset.source.value);
  if (offset?.opcode === 'add' && offset.operands.every(isVariable)) return isOnlyRead(step);
  return body
    .usesOf(step.result)
    .flatMap((use) => (use.opcode === 'load' ? body.usesOf(use.result) : use))
    .some(
      (use) => use.opcode === 'getelementptr' && use.indices.some(isVariable) && isOnlyRead(use),
    );
}
