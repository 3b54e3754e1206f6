/** Writes a function of a fixed type that calls one of another, as a call on x86-64 would. */
import type { IrFunction } from '../model/symbols.js';

export interface Signature {
  /** Each is `ptr`, `i32` or `i64`. */
  result: string;
  parameters: string[];
}

/** Integers and pointers share a row of registers. What has no register to come from is zero. */
export function defineAdapter(
  linkage: string,
  adapter: string,
  { result, parameters }: Signature,
  { reference, header }: IrFunction,
): string {
  const body: string[] = [];
  const convert = (value: string, from: string, to: string): string => {
    if (from === to) return `${to} ${value}`;
    if (!isInteger(from) || !isInteger(to)) return `${to} zeroinitializer`;
    // These two casts extend with zeros, or truncate, as the sizes require.
    const pointer = from === 'ptr' ? value : `${value}.pointer`;
    if (from !== 'ptr') body.push(`${pointer} = inttoptr ${from} ${value} to ptr`);
    if (to === 'ptr') return `ptr ${pointer}`;
    body.push(`${value}.integer = ptrtoint ptr ${pointer} to ${to}`);
    return `${to} ${value}.integer`;
  };

  let next = 0;
  const args = header.parameters.map(({ type: { text } }) => {
    const index = isInteger(text) ? next++ : -1;
    return convert(`%argument${index}`, parameters[index] ?? 'void', text);
  });
  const returned = header.returnType.text;
  const call = `call ${returned} ${reference}(${args.join(', ')}) noinline`;
  body.push(returned === 'void' ? call : `%result = ${call}`);
  const value = convert('%result', returned, result);
  const list = parameters.map((type, index) => `${type} %argument${index}`).join(', ');
  return `define ${linkage} ${result} ${adapter}(${list}) {\n  ${[...body, `ret ${value}`].join('\n  ')}\n}`;
}

function isInteger(type: string): boolean {
  return ['i1', 'i8', 'i16', 'i32', 'i64', 'ptr'].includes(type);
}
