/**
 * clang hands a region the address of each shared variable, so the region must read `n` again after
 * every store that might have changed it. gcc hands over a copy of a scalar that cannot change.
 *
 *     call @__kmpc_fork_call(…, ptr %n)    →    %copy = alloca; store (load %n), %copy
 *                                               call @__kmpc_fork_call(…, ptr %copy)
 *     define @region(…, ptr %n)            →    define @region(…, ptr noalias %n)
 *
 * Legal if `n` is a local variable of the caller, the region only reads it, and its address is kept
 * nowhere. Then nothing can write it while the region runs, or see that the addresses differ.
 */
import { isOutlinedRegion, LEADING_PARAMETERS, REGION_ARGUMENT } from '../analysis/clang-names.js';
import { loadsOf } from '../analysis/parameters.js';
import {
  type Call,
  calleeName,
  type Instruction,
  isCall,
  isLifetimeMarker,
} from '../model/instructions.js';
import type { Module } from '../model/module.js';
import type { IrFunction } from '../model/symbols.js';
import { globalName, hasAttribute, type Operand, type Value } from '../model/values.js';

type Usage = 'reads' | 'writes' | 'escapes';

const FORK = '__kmpc_fork_call';
const SCALARS = new Set(['i8', 'i16', 'i32', 'i64', 'float', 'double', 'ptr']);
/** The library's `scanf` and `>>`, which keep no address that they are given. */
const READS_INPUT = /^((__isoc99_)?[fs]?scanf|_ZNSt3__113basic_istream\w*rsER\w)$/;

export function copyInSharedScalars(module: Module): void {
  const marked = new Set<unknown>();
  for (const { caller, call } of module.callsTo(FORK)) {
    const { region, captured } = regionCalledBy(call, module);
    if (!region) continue;
    captured.forEach(({ value }, index) => {
      const variable = caller.body.definitionOf(value);
      const parameter = region.header.parameters[LEADING_PARAMETERS + index];
      if (variable?.opcode !== 'alloca' || variable.count || !SCALARS.has(variable.type.text))
        return;
      if (!parameter || usageInRegion(region, index, module) !== 'reads') return;
      if (usageOf([value], caller, module) === 'escapes') return;

      const [type, copy] = [variable.type.text, `%.omp_wasm.copy${call.index}.${index}`];
      caller.insertAtEntry(`${copy} = alloca ${type}, align ${variable.alignment}`);
      caller.insertBefore(
        call,
        `${copy}.value = load ${type}, ptr ${value.text}`,
        `store ${type} ${copy}.value, ptr ${copy}`,
      );
      caller.replace(value, copy);
      if (!hasAttribute(parameter, 'noalias') && !marked.has(parameter))
        region.addAttribute('noalias', parameter);
      marked.add(parameter);
    });
  }
}

/** A region is started by a fork, or called directly when its `if` clause is false. */
function regionCalledBy(
  call: Call,
  module: Module,
): { region?: IrFunction; captured: readonly Operand[] } {
  const isFork = calleeName(call) === FORK;
  const name = globalName(isFork ? call.args[REGION_ARGUMENT]?.value : call.callee) ?? '';
  return {
    region: isOutlinedRegion(name) ? module.function(name) : undefined,
    captured: call.args.slice(isFork ? REGION_ARGUMENT + 1 : LEADING_PARAMETERS),
  };
}

function usageInRegion(region: IrFunction, index: number, module: Module): Usage {
  const parameter = region.header.parameters[LEADING_PARAMETERS + index];
  const addresses = parameter && loadsOf(parameter, region);
  return addresses ? usageOf(addresses, region, module) : 'escapes';
}

function usageOf(addresses: Value[], owner: IrFunction, module: Module): Usage {
  const usages = addresses.flatMap((address) =>
    owner.body.usesOf(address).flatMap((use) => usagesBy(use, address, module)),
  );
  return usages.includes('escapes') ? 'escapes' : usages.includes('writes') ? 'writes' : 'reads';
}

function usagesBy(use: Instruction, address: Value, module: Module): Usage[] {
  // A volatile or atomic access says that something else may change the variable.
  if (use.opcode === 'load') return [use.flags.length > 0 ? 'escapes' : 'reads'];
  if (use.opcode === 'store')
    return [use.flags.length > 0 || use.value.text === address.text ? 'escapes' : 'writes'];
  if (!isCall(use)) return ['escapes'];
  if (isLifetimeMarker(use)) return [];
  const callee = module.function(calleeName(use));
  const isLibrarys = callee && (!callee.isDefined || callee.name.startsWith('_ZNSt'));
  if (isLibrarys && READS_INPUT.test(callee.name)) return ['writes'];
  const { region, captured } = regionCalledBy(use, module);
  if (!region) return ['escapes'];
  return captured.flatMap(({ value }, index) =>
    value.text === address.text ? usageInRegion(region, index, module) : [],
  );
}
