import { VOID_MAIN } from '../source/void-main.js';
import { readDefinitions } from './text.js';

const DEFINES_MAIN = new RegExp(
  String.raw`^define [^@]*(@(?:main|__main_argc_argv|_Z\d+${VOID_MAIN}\w*))\(`,
  'm',
);
const ARGUMENTS = ['i32 %argc', 'ptr %argv', 'ptr %envp'];

/** Wasm checks signatures, so the start-up code calls every form of `main` through one adapter. */
export function adaptMain(ir: string): string {
  const name = DEFINES_MAIN.exec(ir)?.[1];
  if (!name) return ir;
  const { returnType, parameterTypes } = readDefinitions(ir).get(name)?.() ?? {};
  const values = (parameterTypes ?? []).map((type, index) =>
    ARGUMENTS[index]?.startsWith(`${type} `) ? ARGUMENTS[index] : `${type} zeroinitializer`,
  );
  const call = `call ${returnType ?? ''} ${name}(${values.join(', ')}) noinline`;
  const body = returnType === 'i32' ? `%code = ${call}\n  ret i32 %code` : `${call}\n  ret i32 0`;
  return `${ir}\ndefine i32 @__omp_wasm_main(${ARGUMENTS.join(', ')}) {\n  ${body}\n}\n`;
}
