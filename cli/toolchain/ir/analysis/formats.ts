/** What a format of `printf` asks of its arguments. */

const CONVERSION = /%[-+ #0']*(\*|\d*)(?:\.(\*|\d*))?(I64|I32|[hlLqjztZI]*)([^]?)/g;

/** LLVM's type for each. Undefined if it numbers its arguments, or has an unknown conversion. */
export function typesAskedBy(format: string): string[] | undefined {
  const types: string[] = [];
  for (const [, width, precision, size = '', letter = ''] of format.matchAll(CONVERSION)) {
    for (const part of [width, precision]) if (part === '*') types.push('i32');
    if (letter === '' || '%m'.includes(letter)) continue;
    if ('diouxXbB'.includes(letter)) types.push(/^(h*|I32)$/.test(size) ? 'i32' : 'i64');
    else if ('fFeEgGaA'.includes(letter)) types.push(/L|ll|q/.test(size) ? 'fp128' : 'double');
    else if ('sSpn'.includes(letter)) types.push('i64');
    else if ('cC'.includes(letter)) types.push('i32');
    else return undefined;
  }
  return types;
}
