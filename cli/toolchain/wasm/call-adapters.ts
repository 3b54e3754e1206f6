/**
 * Lenient. Wasm checks a call's signature, so where a declaration and a definition disagree, the
 * compiler or the linker calls a stub that traps. This gives the stub a body:
 *
 *     // called as scale(int, double), defined as scale(double, long, int)
 *     stub(i32 n, f64 x) { trap }    →    stub(i32 n, f64 x) { return scale(x, zero_extend(n), 0) }
 *
 * C leaves such a call undefined, so the model is what x86-64 does with it. Integers and
 * floating-point numbers travel in separate rows of registers, each in order, and writing a 32-bit
 * register clears its upper half. Extra values are ignored. A missing one is arbitrary there, and
 * zero here.
 *
 * Where the callee would get garbage in place of an argument that the caller did pass, the stub is
 * left alone, and the crash report names the function.
 */
import { FIXED_BYTES, Op } from '../../../runtime-wasm/binary/instructions.js';
import type { Signature, ValueType } from '../../../runtime-wasm/binary/types.js';
import { Writer } from '../../../runtime-wasm/binary/writer.js';

/** Returns the body, or nothing if the call cannot be adapted. */
export function adapterBody(
  given: Signature,
  wanted: Signature,
  target: number,
): Uint8Array | undefined {
  const sources = matchArguments(given.parameters, wanted.parameters);
  const [returned, expected] = [wanted.results[0], given.results[0]];
  if (!sources || isOtherFloatingType(returned, expected)) return undefined;
  const noLocals = 0;
  const output = new Writer().unsigned(noLocals);
  wanted.parameters.forEach((type, index) => {
    const source = sources[index] ?? -1;
    if (source >= 0) output.op(Op.localGet).unsigned(source);
    convert(output, given.parameters[source], type);
  });
  output.op(Op.call).unsigned(target);
  convert(output, returned, expected);
  return output.op(Op.end).finish();
}

/** For each parameter, the index of its argument, or -1. */
function matchArguments(given: ValueType[], wanted: ValueType[]): number[] | undefined {
  const taken = new Set<number>();
  const sources = wanted.map((type) => {
    const source = given.findIndex(
      (other, index) => !taken.has(index) && isInteger(other) === isInteger(type),
    );
    if (source >= 0) taken.add(source);
    return source;
  });
  const isInWrongRow = sources.includes(-1) && taken.size < given.length;
  const isMisread = wanted.some((type, index) =>
    isOtherFloatingType(given[sources[index] ?? -1], type),
  );
  return isInWrongRow || isMisread ? undefined : sources;
}

/** The bits of a `double` mean nothing as a `float`, nor the reverse. */
function isOtherFloatingType(from: ValueType | undefined, to: ValueType | undefined): boolean {
  return from !== to && [from, to].every((type) => type !== undefined && !isInteger(type));
}

function convert(output: Writer, from: ValueType | undefined, to: ValueType | undefined): void {
  if (from === to) return;
  if (isInteger(from) && isInteger(to)) {
    output.op(to === 'i64' ? Op.i64ExtendUnsigned : Op.i32WrapI64);
    return;
  }
  // A result in the other row is common, and harmless, where the caller does not use it.
  if (from !== undefined) output.op(Op.drop);
  if (to === 'i32' || to === 'i64') output.op(to === 'i32' ? Op.i32Const : Op.i64Const).signed32(0);
  else if (to === 'f32') output.op(Op.f32Const).raw(new Uint8Array(FIXED_BYTES.bytes4));
  else if (to === 'f64') output.op(Op.f64Const).raw(new Uint8Array(FIXED_BYTES.bytes8));
  else if (to === 'v128') output.op(Op.v128Const).raw(new Uint8Array(FIXED_BYTES.bytes16));
}

function isInteger(type: ValueType | undefined): boolean {
  return type === 'i32' || type === 'i64';
}
