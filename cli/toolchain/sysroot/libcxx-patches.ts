/** Where libc++'s compiled code is changed, so that programs print what they do with g++. */
import { createFile, exists, readText } from '../host/files.js';
import { path } from '../host/host.js';
import { zigLibrary } from '../target.js';
import { ToolchainError } from '../toolchain-error.js';

type Patch = [file: string, before: string, after: string];

const NUMBERS = 'include/__locale_dir/num.h';

// prettier-ignore
export const PATCHES: Patch[] = [
  // Our hash.cpp defines this function.
  ['src/functional.cpp', 'size_t __hash_memory(', 'size_t __city_hash_memory('],

  // The texts of what().
  ['src/string.cpp', '(func + ": out of range")', 'func'],
  ['src/string.cpp', '(func + ": no conversion")', 'func'],
  ['src/functional.cpp', '"std::bad_function_call"', '"bad_function_call"'],
  ['src/optional.cpp', '"bad_optional_access"', '"bad optional access"'],
  ['src/any.cpp', '"bad any cast"', '"bad any_cast"'],
  ['src/ios.cpp', '"ios_base::clear"', '"basic_ios::clear"'],
  ['src/ios.cpp', '"unspecified iostream_category error"', '"iostream error"'],

  [NUMBERS, '#include <__config>', '#include <__config>\n#include <__gnu/real-input.h>'],
  // setw applies to "true" and "false".
  [NUMBERS, 'for (typename string_type::iterator __i = __nm.begin(); __i != __nm.end(); ++__i, ++__s)\n    *__s = *__i;',
    `const char_type *__first = __nm.data(), *__last = __first + __nm.size();
     const bool __is_left = (__iob.flags() & ios_base::adjustfield) == ios_base::left;
     __s = std::__pad_and_output(__s, __first, __is_left ? __last : __first, __last, __iob, __fl);`],
  // Reading "2x" or "1.5f" gives the number, and leaves the letter.
  [NUMBERS, 'if (this->__stage2_float_loop(', 'if (__gnu::__ends_real(*__b, __a, __a_end) || this->__stage2_float_loop('],
  // Too small a number is no failure, and too large a one gives the largest that there is.
  [NUMBERS, '} else if (__current_errno == ERANGE)\n      __err = ios_base::failbit;',
    `} else if (__builtin_isinf(__ld)) {
       __err = ios_base::failbit;
       return __ld < 0 ? numeric_limits<_Tp>::lowest() : numeric_limits<_Tp>::max();
     }`],
];

/** Writes the changed files under `folder`, unless it is there already. */
export function writePatchedFiles(folder: string): void {
  if (exists(folder)) return;
  for (const [file, before, after] of PATCHES) {
    const copy = path.join(folder, file);
    const text = readText(exists(copy) ? copy : zigLibrary('libcxx', file));
    if (!text.includes(before)) throw new ToolchainError(`libc++'s ${file} has no ${before}`);
    createFile(copy, text.replaceAll(before, after));
  }
}
