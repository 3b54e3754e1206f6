/**
 * Marks a task that a `taskwait` follows with nothing in between, such as the last of a recursion's.
 * The runtime then runs it at once, where it would queue it and take it straight back.
 *
 *     %task = call @__kmpc_omp_task_alloc(…, i32 1, …)    →    …_alloc(…, i32 (1 | AWAITED), …)
 *     call @__kmpc_omp_task(…, %task)
 *     call @__kmpc_omp_taskwait(…)
 *
 * Legal because a thread may always run a new task itself. No order changes on one thread, as a
 * `taskwait` begins with the newest child, and nothing is delayed, as the parent has nothing else to do.
 */
import { calleeName, type Instruction, isCall, isLifetimeMarker } from '../model/instructions.js';
import type { Module } from '../model/module.js';

/** libomp-shim/guest/clang/tasks.c has the same. */
const AWAITED = 1n << 15n;
const TASK_ARGUMENT = 2;
const FLAGS_ARGUMENT = 2;

export function markAwaitedTasks(module: Module): void {
  for (const { caller, call } of module.callsTo('__kmpc_omp_task')) {
    const allocation = caller.body.definitionOf(call.args[TASK_ARGUMENT]?.value);
    if (!isCall(allocation) || calleeName(allocation) !== '__kmpc_omp_task_alloc') continue;
    const flags = allocation.args[FLAGS_ARGUMENT]?.value;
    if (flags?.kind === 'integer' && calleeName(nextEffect(call)) === '__kmpc_omp_taskwait')
      caller.replace(flags, String(flags.value | AWAITED));
  }
}

/** The first instruction after `start` that does anything. Undefined in an empty endless loop. */
function nextEffect(start: Instruction): Instruction | undefined {
  const passed = new Set([start.block]);
  let { block } = start;
  let rest = block.instructions.slice(block.instructions.indexOf(start) + 1);
  for (;;) {
    const next = rest.find((each) => !isLifetimeMarker(each) && !isPlainLoad(each));
    const [successor, other] = block.successors;
    if (next?.opcode !== 'br' || !successor || other) return next;
    if (passed.has(successor)) return undefined;
    passed.add((block = successor));
    rest = block.instructions;
  }
}

/** clang reloads the thread's id before each call. */
function isPlainLoad(instruction: Instruction): boolean {
  return (
    instruction.opcode === 'load' &&
    instruction.orderings.length === 0 &&
    !instruction.flags.includes('volatile')
  );
}
