/**
 * A floating-point number that does not fit its integer type becomes the nearest value on wasm. On
 * x86-64 it becomes the most negative one, and narrow and unsigned types go through a wider signed one.
 *
 *     call i32 @llvm.fptosi.sat(double %x)    →    select (|%x| < 2³¹), (fptosi %x), -2³¹
 *
 * Legal because C leaves those cases undefined, and every number that fits gives what it gave. A
 * constant keeps the nearest value, which is what gcc gives when it converts while compiling.
 */
import { usersFunctions } from '../analysis/debug-info.js';
import { calleeName } from '../model/instructions.js';
import type { Module } from '../model/module.js';

const [SIGNED, UNSIGNED] = ['llvm.fptosi.sat.', 'llvm.fptoui.sat.'];
/** How the names of the functions for signed types start. */
export const SIGNED_CONVERSION = `.omp_wasm.${SIGNED}`;
const SUFFIXES: Partial<Record<string, string>> = { float: 'f32', double: 'f64', fp128: 'f128' };

export function convertAsX86(module: Module): void {
  const calls = module.callsTo((name) => name.startsWith(SIGNED) || name.startsWith(UNSIGNED));
  const users = new Set(calls.length > 0 ? usersFunctions(module) : []);
  const defined = new Set<string>();
  for (const { caller, call } of calls) {
    const [name, from, { type }] = [calleeName(call), call.args[0]?.type.text ?? '', call];
    if (!users.has(caller) || !SUFFIXES[from] || type.kind !== 'integer' || type.bits > 64)
      continue;
    if (!defined.has(name)) define(name, from, type.bits, module);
    defined.add(name);
    caller.replace(call.callee, `@.omp_wasm.${name}`);
  }
}

/**
 * The engine checks a conversion by converting back, and LLVM cannot vectorise this one. A whole number
 * below 2³¹ plus 1.5 × 2⁵² is exact, and has that number in its low 32 bits.
 */
function byAddition(value: string, module: Module): string[] {
  module.declare('double @llvm.trunc.f64(double)');
  return [
    `${value}.whole = call double @llvm.trunc.f64(double ${value})`,
    `${value}.shifted = fadd double ${value}.whole, 0x4338000000000000`,
    `${value}.bits = bitcast double ${value}.shifted to i64`,
    `${value}.exact = trunc i64 ${value}.bits to i32`,
  ];
}

function define(intrinsic: string, from: string, bits: number, module: Module): void {
  const [to, suffix, isUnsigned] = [
    `i${bits}`,
    SUFFIXES[from] ?? '',
    intrinsic.startsWith(UNSIGNED),
  ];
  const wideBits = bits > 32 || (bits === 32 && isUnsigned) ? 64 : 32;
  const [wide, limit] = [`i${wideBits}`, 1n << BigInt(wideBits - 1)];
  /** The processor's instruction. */
  const convert = (value: string): string[] => [
    `${value}.size = call ${from} @llvm.fabs.${suffix}(${from} ${value})`,
    `${value}.fits = fcmp olt ${from} ${value}.size, %limit`,
    ...(from === 'double' && wideBits === 32
      ? byAddition(value, module)
      : [`${value}.exact = fptosi ${from} ${value} to ${wide}`]),
    `${value}.signed = select i1 ${value}.fits, ${wide} ${value}.exact, ${wide} -${limit}`,
  ];
  // There is none for unsigned 64-bit numbers, so gcc converts those from 2⁶³ on with 2⁶³ taken off.
  const finish =
    isUnsigned && bits === 64
      ? [
          `%rest = fsub ${from} %x, %limit`,
          ...convert('%rest'),
          `%high = xor i64 %rest.signed, -${limit}`,
          `%isHigh = fcmp oge ${from} %x, %limit`,
          '%converted = select i1 %isHigh, i64 %high, i64 %x.signed',
        ]
      : [`%converted = ${bits < wideBits ? 'trunc' : 'bitcast'} ${wide} %x.signed to ${to}`];
  const body = [
    `%limit = uitofp i64 ${limit} to ${from}`,
    ...convert('%x'),
    ...finish,
    `%nearest = call ${to} @${intrinsic}(${from} %x)`,
    `%isConstant = call i1 @llvm.is.constant.${suffix}(${from} %x)`,
    `%result = select i1 %isConstant, ${to} %nearest, ${to} %converted`,
    `ret ${to} %result`,
  ];
  module.declare(`${from} @llvm.fabs.${suffix}(${from})`);
  module.declare(`i1 @llvm.is.constant.${suffix}(${from})`);
  const head = `${to} @.omp_wasm.${intrinsic}(${from} %x) alwaysinline nounwind memory(none)`;
  module.add(`define internal ${head} {\n  ${body.join('\n  ')}\n}`);
}
