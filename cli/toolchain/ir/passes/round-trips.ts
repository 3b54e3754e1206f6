/**
 * Programs cut off a fraction by converting to an integer and back. The engine checks each conversion
 * by making another, so that is several times as slow as rounding.
 *
 *     sitofp (convert %x)    →    |%x| < 2³¹ ? trunc(%x) + 0.0 : sitofp (convert %x)
 *
 * Legal because such a number's whole part fits the integer type, and is exact in its own type. Adding
 * zero turns the -0 of a small negative number into the 0 that an integer gives.
 */
import { type Call, calleeName } from '../model/instructions.js';
import type { Module } from '../model/module.js';
import { typed } from '../model/values.js';
import { SIGNED_CONVERSION } from './float-conversions.js';

export function shortenRoundTrips(module: Module): void {
  const defined = new Set<string>();
  for (const { caller, call } of module.callsTo((name) => name.startsWith(SIGNED_CONVERSION))) {
    const [[back], [number]] = [caller.body.usesOf(call.result), call.args];
    if (back?.opcode !== 'sitofp' || !back.result || back.type.text !== number?.type.text) continue;
    const { type } = number;
    if (type.kind !== 'float' || type.bits > 64 || !['i32', 'i64'].includes(call.type.text))
      continue;
    const name = `@${calleeName(call)}.and.back`;
    if (!defined.has(name)) define(name, call, type, module);
    defined.add(name);
    // LLVM removes the conversion, if nothing else uses it.
    caller.replaceInstruction(
      back,
      `${back.result.text} = call ${type.text} ${name}(${typed(number)})${caller.body.funcletOf(back)}`,
    );
  }
}

function define(
  name: string,
  conversion: Call,
  { text: type, bits }: { text: string; bits: number },
  module: Module,
): void {
  const integer = conversion.type.text;
  for (const intrinsic of ['fabs', 'trunc'])
    module.declare(`${type} @llvm.${intrinsic}.f${bits}(${type})`);
  module.declare('i1 @llvm.expect.i1(i1, i1)');
  module.add(`define internal ${type} ${name}(${type} %x) alwaysinline nounwind memory(none) {
  %size = call ${type} @llvm.fabs.f${bits}(${type} %x)
  %fits = fcmp olt ${type} %size, 2147483648.0
  %likely = call i1 @llvm.expect.i1(i1 %fits, i1 true)
  br i1 %likely, label %round, label %convert
round:
  %whole = call ${type} @llvm.trunc.f${bits}(${type} %x)
  %rounded = fadd ${type} %whole, 0.0
  ret ${type} %rounded
convert:
  %integer = call ${integer} ${conversion.callee.text}(${type} %x)
  %converted = sitofp ${integer} %integer to ${type}
  ret ${type} %converted
}`);
}
