/**
 * Labs start threads with `void work()` or `void *work(int)`, and wasm refuses an indirect call of
 * the wrong type.
 *
 *     call @pthread_create(…, ptr @work, …)    →    call @pthread_create(…, ptr @adapter, …)
 *                                                   define ptr @adapter(ptr %data) { call @work(…) }
 *
 * Legal because the library does nothing with the routine but call it. One that is defined here with
 * the right type is left alone, as is a call to a `pthread_create` that the program defines.
 */
import type { Module } from '../model/module.js';
import type { IrFunction } from '../model/symbols.js';
import { globalName, hasAttribute } from '../model/values.js';
import { defineAdapter } from './adapter.js';

const ROUTINE_ARGUMENT = 2;

export function adaptThreadRoutines(module: Module): void {
  if (module.function('pthread_create')?.isDefined !== false) return;
  module.callsTo('pthread_create').forEach(({ caller, call }, index) => {
    const operand = call.args[ROUTINE_ARGUMENT]?.value;
    const routine = module.function(globalName(operand));
    if (!operand || !routine || !needsAdapter(routine)) return;
    const adapter = `@.omp_wasm.thread.${index}`;
    module.add(
      routine.header.isVariadic
        ? defineUnprototyped(adapter, routine)
        : defineAdapter('internal', adapter, { result: 'ptr', parameters: ['ptr'] }, routine),
    );
    caller.replace(operand, adapter);
  });
}

/** A declaration may disagree with another file's definition. The link adapts only a direct call. */
function needsAdapter({ isDefined, header: { returnType, parameters } }: IrFunction): boolean {
  if (parameters.some((each) => hasAttribute(each, 'byval') || hasAttribute(each, 'sret')))
    return false;
  const types = [returnType, ...parameters.map(({ type }) => type)];
  return !isDefined || types.map(({ text }) => text).join() !== 'ptr,ptr';
}

/** For a routine that is declared as `void *work();`, so that its parameters are not known. */
function defineUnprototyped(adapter: string, { reference }: IrFunction): string {
  return `define internal ptr ${adapter}(ptr %data) {
  %result = call ptr ${reference}(ptr %data) noinline
  ret ptr %result
}`;
}
