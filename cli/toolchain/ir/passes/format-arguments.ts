/**
 * On x86-64, `printf("%d", sizeof x)` works: each argument has a register, integers and floating-point
 * numbers in separate rows. Wasm packs arguments into memory, where one of the wrong size spoils the
 * rest. So where the format is known, the arguments are given the types that it asks for.
 *
 *     call @printf("%lu %f", double %x, i32 %n)    →    call @printf("%lu %f", i64 (zext %n), double %x)
 *
 * Legal because C leaves such a call undefined, and a call whose arguments fit is left alone. The
 * values are those that gcc's code has in the registers.
 */
import { formatPositions } from '../analysis/format-functions.js';
import { typesAskedBy } from '../analysis/formats.js';
import { possibleStrings } from '../analysis/strings.js';
import { type Call, calleeName } from '../model/instructions.js';
import type { Module } from '../model/module.js';
import type { IrFunction } from '../model/symbols.js';
import { hasAttribute, type Operand, typed } from '../model/values.js';

const BITS: Partial<Record<string, number>> = { i32: 32, i64: 64, ptr: 64, double: 64, fp128: 128 };
const INTEGER_REGISTERS = 6;

export function matchFormatArguments(module: Module): void {
  const positions = formatPositions(module);
  for (const { caller, call } of module.callsTo((name) => positions.has(name))) {
    const format = call.args[positions.get(calleeName(call)) ?? 0];
    const given = call.args.slice(call.fixedArgs);
    if (!format || call.fixedArgs === undefined) continue;
    if (given.some((each) => !BITS[each.type.text] || hasAttribute(each, 'byval'))) continue;
    const formats = possibleStrings(format.value, caller, module) ?? [];
    const [wanted, ...others] = formats.map(typesAskedBy);
    if (!wanted || others.some((types) => types?.join() !== wanted.join())) continue;
    if (!wanted.every((type, index) => fits(given[index], type))) rearrange(call, wanted, caller);
  }
}

function rearrange(call: Call, wanted: string[], caller: IrFunction): void {
  const [fixed, given] = [call.args.slice(0, call.fixedArgs), call.args.slice(call.fixedArgs)];
  const integers = call.args.filter(({ type }) => type.kind !== 'float');
  const rows = {
    integer: given.filter(({ type }) => type.kind !== 'float'),
    float: given.filter(({ type }) => type.kind === 'float'),
  };
  const matched = wanted.map((type, index) => {
    const argument = rows[type.startsWith('i') ? 'integer' : 'float'].shift();
    if (!argument) return `${type} zeroinitializer`;
    if (fits(argument, type)) return typed(argument);
    const cast = castFor(argument, type, integers.indexOf(argument) >= INTEGER_REGISTERS);
    const converted = `%.omp_wasm.argument${call.index}.${index}`;
    caller.insertBefore(call, `${converted} = ${cast} ${typed(argument)} to ${type}`);
    return `${type} ${converted}`;
  });
  const list = [...fixed.map((argument) => caller.textOf(argument)), ...matched];
  caller.replace(call.argumentList, list.join(', '));
}

function fits(argument: Operand | undefined, wanted: string): boolean {
  const type = argument?.type.text;
  return type === wanted || (type === 'ptr' && wanted === 'i64');
}

function castFor({ type, value }: Operand, wanted: string, isOnStack: boolean): string {
  const widens = (BITS[type.text] ?? 0) < (BITS[wanted] ?? 0);
  if (type.kind === 'float') return widens ? 'fpext' : 'fptrunc';
  if (!widens) return type.kind === 'ptr' ? 'ptrtoint' : 'trunc';
  // Writing a 32-bit register clears its upper half, but pushing a constant extends its sign.
  return isOnStack && value.kind === 'integer' ? 'sext' : 'zext';
}
