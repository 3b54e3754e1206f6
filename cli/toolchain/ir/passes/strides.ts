/**
 * Under `schedule(static, chunk)` clang steps to a thread's next chunk with a plain addition, which
 * wraps when the loop has nearly as many iterations as its type can count.
 *
 *     %next = add i32 %bound, %stride    →    %next = call i32 @llvm.uadd.sat.i32(i32 %bound, i32 %stride)
 *
 * Legal because the two agree unless the sum overflows. Then it is past the last iteration, as the
 * type's largest value is. Only the stride that the runtime wrote is treated so.
 */
import { calleeName } from '../model/instructions.js';
import type { Module } from '../model/module.js';

const STARTS_STATIC_LOOP = '__kmpc_for_static_init_';
const STRIDE_ARGUMENT = 6;

export function saturateStrides(module: Module): void {
  for (const { caller, call } of module.callsTo((name) => name.startsWith(STARTS_STATIC_LOOP))) {
    const { body } = caller;
    const stride = call.args[STRIDE_ARGUMENT]?.value;
    const uses = body.usesOf(stride);
    // clang may start one loop on either of two paths.
    if (uses.find((use) => calleeName(use) === calleeName(call)) !== call) continue;
    const sign = calleeName(call).endsWith('u') ? 'u' : 's';
    for (const sum of uses.flatMap((load) => body.usesOf(load.result))) {
      if (sum.opcode !== 'add' || !sum.result) continue;
      const type = sum.type.text;
      const intrinsic = `${type} @llvm.${sign}add.sat.${type}`;
      module.declare(`${intrinsic}(${type}, ${type})`);
      caller.replaceInstruction(
        sum,
        `${sum.result.text} = call ${intrinsic}(${type} ${sum.left.text}, ${type} ${sum.right.text})`,
      );
    }
  }
}
