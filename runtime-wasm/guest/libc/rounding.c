/* Functions that are one wasm instruction, or a few. A program has the single instructions in line, so
 * only musl's functions and calls through a pointer reach those here. */
#include <limits.h>
#include <math.h>

/* Adding one half itself would carry the number just below it up to 1. x86 gives the most negative
 * integer for whatever does not fit. */
#define DEFINE_ROUNDING(type, f, below_half)                                                       \
  type sqrt##f(type x) { return __builtin_sqrt##f(x); }                                            \
  type fabs##f(type x) { return __builtin_fabs##f(x); }                                            \
  type floor##f(type x) { return __builtin_floor##f(x); }                                          \
  type ceil##f(type x) { return __builtin_ceil##f(x); }                                            \
  type trunc##f(type x) { return __builtin_trunc##f(x); }                                          \
  type rint##f(type x) { return __builtin_rint##f(x); }                                            \
  type copysign##f(type size, type sign) { return __builtin_copysign##f(size, sign); }             \
  type round##f(type x) { return trunc##f(x + copysign##f(below_half, x)); }                       \
  long lround##f(type x) { return fabs##f(x) < 0x1p63f ? (long)(x + copysign##f(below_half, x)) : LONG_MIN; } \
  long long llround##f(type x) { return lround##f(x); }

DEFINE_ROUNDING(double, , 0.5 - 0x1p-54)
DEFINE_ROUNDING(float, f, 0.5f - 0x1p-25f)
