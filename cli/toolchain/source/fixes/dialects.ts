/** Mends for what gcc or Visual Studio accept and clang does not. Each returns whether it applied. */
import type { CompileError } from '../diagnostics.js';
import type { Draft } from '../draft.js';
import { VOID_MAIN } from '../void-main.js';

export function renameVoidMain(draft: Draft, error: CompileError): boolean {
  if (!error.message.startsWith("'main' must return 'int'")) return false;
  draft.warn(error, "'main' should return 'int'");
  return draft.addFlags(`-Dmain=${VOID_MAIN}`);
}

export function addIntToMain(draft: Draft, error: CompileError): boolean {
  if (
    !error.message.startsWith('a type specifier is required') ||
    !draft.edit(error, /^main\b/, () => 'int main')
  )
    return false;
  draft.warn(error, "'main' should be declared as 'int main'");
  return true;
}

export function mendArgv(draft: Draft, error: CompileError): boolean {
  const isOddArgv = error.message.startsWith("second parameter of 'main'");
  if (
    !isOddArgv ||
    !draft.edit(
      error,
      /^(main\s*\([^,()]*,)[^,()]*?(\w+)[\s[\]]*(?=[,)])/,
      (_all, start = '', name = '') => `${start} char **${name}`,
    )
  )
    return false;
  draft.warn(error, "the second parameter of 'main' should be of type 'char **'");
  return true;
}

/** g++ takes `int a[n] = {0}`. The array is filled after its declaration instead. */
export function fillVariableArray(draft: Draft, error: CompileError): boolean {
  const declaration = /^(\w+)((?:\s*\[[^\]]*\])+)\s*=?\s*(\{(?:[^{};]|\{[^{};]*\})*\})([^;]*;)/;
  if (draft.language !== 'c++' || !error.message.startsWith('variable-sized object may not be'))
    return false;
  // The error points inside the brackets.
  const before = Buffer.from(draft.textFrom({ ...error, column: 1 })).toString(
    'latin1',
    0,
    error.column - 1,
  );
  const column = before.search(/\w+\s*(\[[^\]]*\]\s*)*\[[^\]]*$|$/) + 1;
  const holdsObjects = /std::|<|string/.test(before);
  return draft.edit(
    { ...error, column },
    declaration,
    (all, name = '', sizes = '', items = '', rest = '') => {
      const isZero = /^([{}\s,]|0\.?0*[flu]*|false|NULL|nullptr|'\\0')*$/i.test(items);
      if (!isZero && (holdsObjects || sizes.includes(']['))) return all;
      const zero = holdsObjects ? '' : ` __builtin_memset((void *)${name}, 0, sizeof ${name});`;
      const copy = ` { __typeof__(*${name}) __items[] = ${items}; __builtin_memcpy(${name}, __items, sizeof __items); }`;
      return `${name}${sizes}${rest}${zero}${isZero ? items.replace(/[^\n]/g, '') : copy}`;
    },
  );
}

/** libc++'s headers declare more than g++'s, so a global such as `count` meets `std::count`. */
export function preferOwnGlobal(draft: Draft, error: CompileError): boolean {
  const name = /^reference to '(\w+)' is ambiguous/.exec(error.message)?.[1];
  if (!name || !error.notes.some(({ message }) => message.endsWith(`lookup is '${name}'`)))
    return false;
  if (!draft.edit(error, new RegExp(`^${name}\\b`), () => ` ::${name}`)) return false;
  draft.warn(
    error,
    `'${name}' is also a name in namespace std; yours is used`,
    `ambiguous ${name}`,
  );
  return true;
}

/** To gcc a letter such as 'я' is the bytes of its UTF-8, which don't fit in a char. */
export function spellOutCharacter(draft: Draft, error: CompileError): boolean {
  const escape = (text: string): string =>
    Buffer.from(text).toString('hex').replace(/../g, '\\x$&');
  return (
    error.message.startsWith('character too large for enclosing') &&
    draft.edit(error, /^'([^'\n]+)'/, (_all, text = '') => `'${escape(text)}'`)
  );
}

/** In Visual Studio the high-resolution clock is the steady one, and programs mix the two. */
export function useSteadyClock(draft: Draft, { message, ...place }: CompileError): boolean {
  const all = [message, ...place.notes.map((note) => note.message)].join();
  if (!all.includes('steady_clock') || !/system_clock|high_resolution_clock/.test(all))
    return false;
  if (!draft.mentions(/high_resolution_clock/) || !draft.isFirstTry('steady clock')) return false;
  for (const source of draft.texts.files.values())
    source.text = source.text.replace(/\bhigh_resolution_clock\b/g, 'steady_clock');
  draft.warn(
    { message, ...place },
    'high_resolution_clock is taken to be steady_clock, as in Visual Studio',
  );
  return true;
}

/** g++'s `<algorithm>` has this for any integers. libc++'s namesake is its own affair. */
export function useStandardGcd(draft: Draft, error: CompileError): boolean {
  if (
    ![error, ...error.notes].some(({ message }) => message.includes('__gcd')) ||
    !draft.isFirstTry('gcd')
  )
    return false;
  for (const source of draft.texts.files.values())
    source.text = source.text.replace(/\b(std::)?__gcd\b/g, 'std::gcd');
  draft.headers.add('numeric');
  return true;
}

/** g++ compiles a `.c` file as C++. */
export function switchToCxx(draft: Draft, error: CompileError): boolean {
  if (
    draft.language !== 'c' ||
    !/^'([a-z_]+|bits\/stdc\+\+\.h)' file not found/.test(error.message)
  )
    return false;
  draft.language = 'c++';
  draft.warn(error, 'this file includes a C++ header, so it is compiled as C++');
  return true;
}

const NEWER_CXX =
  /\b(concept|requires|consteval|constinit|co_await|co_yield|jthread|osyncstream|ranges::|views::|numbers::|ssize|erase_if|starts_with|ends_with|contains|popcount|midpoint|lerp|atomic_ref)\b|<=>|<(format|span|barrier|latch|semaphore|bit|ranges|numbers|concepts)>|\([^()]*\bauto\b[^():=]*\)\s*\{/;
const VISUAL_STUDIO =
  /stdafx|pch\.h|windows\.h|tchar\.h|msvc\.h|_s\s*\(|\b__(pragma|assume|asm|u?int\d+)\b|#pragma (warning|comment|region)|"pause"/i;

/** With no mend for the errors themselves: a mode that the program looks as if it was written for. */
export function tryAnotherMode(draft: Draft, output: string): boolean {
  const isCxx = draft.language === 'c++';
  // 5.2 adds clauses and drops older spellings, so it is not the default.
  if (/#\s*pragma\s+omp|OpenMP/.test(output) && draft.addFlags('-fopenmp-version=52')) return true;
  if (
    isCxx &&
    !draft.choices.hasStandard &&
    draft.mentions(NEWER_CXX) &&
    draft.addFlags('-std=gnu++20')
  )
    return true;
  const looksMicrosoft =
    draft.mentions(VISUAL_STUDIO) ||
    /cast from pointer to smaller|extra qualification/.test(output);
  return (
    looksMicrosoft &&
    draft.addFlags('-fms-extensions', ...(isCxx ? ['-fdelayed-template-parsing'] : []))
  );
}
