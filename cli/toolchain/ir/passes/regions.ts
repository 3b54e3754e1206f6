/**
 * clang passes a region's captured variables through a variadic call, and wasm cannot make an
 * indirect call of an arity that is known only at run time. So each region gets a thunk, which takes
 * the buffer of variadic arguments and calls the region's function directly.
 *
 *     call @__kmpc_fork_call(…, ptr @region, ptr %a)    →    call @__omp_wasm_fork_call(…, ptr @thunk, ptr %a)
 *                                                            define @thunk(ptr %captured) { call @region(…) }
 *
 * Legal because clang captures only pointers and 64-bit integers, so each fills one slot of the
 * buffer. The callee is renamed, or LLVM would take the arguments for the thunk's own.
 */
import { ToolchainError } from '../../toolchain-error.js';
import {
  isOutlinedRegion,
  isTargetRegion,
  LEADING_PARAMETERS,
  REGION_ARGUMENT,
} from '../analysis/clang-names.js';
import type { Module } from '../model/module.js';
import type { IrFunction } from '../model/symbols.js';
import { globalName } from '../model/values.js';
import { OUR_FAULT } from '../reader/lexer.js';

export function addRegionThunks(module: Module): void {
  const thunks = new Map<IrFunction, string>();
  for (const kind of ['call', 'teams']) {
    for (const { caller, call } of module.callsTo(`__kmpc_fork_${kind}`)) {
      const operand = call.args[REGION_ARGUMENT]?.value;
      const region = module.function(globalName(operand));
      if (!operand || !region)
        throw new ToolchainError(`a region of ${caller.name} has no function. ${OUR_FAULT}`);
      const thunk = thunks.get(region) ?? `@.omp_wasm.enter.${thunks.size}`;
      thunks.set(region, thunk);
      caller.replace(call.callee, `@__omp_wasm_fork_${kind}`);
      caller.replace(operand, thunk);
      module.declare(`void @__omp_wasm_fork_${kind}(ptr, i32, ptr, ...) nounwind`);
    }
  }
  for (const [region, thunk] of thunks) module.add(defineThunk(thunk, region));

  // `omp_get_thread_num` is declared constant within a function, so no region may merge with its caller.
  const isRegion = (name: string): boolean => isOutlinedRegion(name) || isTargetRegion(name);
  for (const { caller, call } of module.callsTo(isRegion)) caller.addAttribute('noinline', call);
}

function defineThunk(thunk: string, { name, reference, header }: IrFunction): string {
  const types = header.parameters.slice(LEADING_PARAMETERS).map(({ type }) => type.text);
  const odd = types.find((type) => type !== 'ptr' && type !== 'i64');
  if (odd) throw new ToolchainError(`${name} captures a value of type ${odd}. ${OUR_FAULT}`);
  const values = types.map((type, index) => `, ${type} %value${index}`).join('');
  const body = [
    '%thread = alloca i32',
    'store i32 0, ptr %thread',
    ...types.flatMap((type, index) => [
      `%slot${index} = getelementptr i64, ptr %captured, i64 ${index}`,
      `%value${index} = load ${type}, ptr %slot${index}`,
    ]),
    `call void ${reference}(ptr %thread, ptr %thread${values}) noinline`,
    'ret void',
  ];
  return `define internal void ${thunk}(ptr %captured) nounwind {\n  ${body.join('\n  ')}\n}`;
}
