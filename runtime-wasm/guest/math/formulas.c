/* Functions that glibc makes from others by the textbook formulas. Rounding at the same steps gives
 * the same last bit, which a more exact result would not. */
#include <float.h>
#include <math.h>

/* Past 22 the result rounds to 1. */
#define DEFINE_TANH(type, f)                                                                       \
  type tanh##f(type x) {                                                                           \
    type size = fabs##f(x);                                                                        \
    if (!(size > 0x1p-55)) return x;                                                               \
    if (size >= 22) return copysign##f(1, x);                                                      \
    type growth = expm1##f(size >= 1 ? 2 * size : -2 * size);                                      \
    return copysign##f(size >= 1 ? 1 - 2 / (growth + 2) : -growth / (growth + 2), x);              \
  }

DEFINE_TANH(double, )
DEFINE_TANH(float, f)

/* Near overflow the exponential is taken in two halves. */
#define DEFINE_COSH(type, f, largest)                                                              \
  type cosh##f(type x) {                                                                           \
    type size = fabs##f(x);                                                                        \
    if (size < M_LN2 / 2) {                                                                        \
      type growth = expm1##f(size);                                                                \
      return 1 + growth * growth / (2 * (1 + growth));                                             \
    }                                                                                              \
    type power = exp##f(size < largest ? size : size / 2);                                         \
    return size < largest ? power / 2 + (type)0.5 / power : power / 2 * power;                     \
  }

DEFINE_COSH(double, , M_LN2 * DBL_MAX_EXP)
DEFINE_COSH(float, f, M_LN2 * FLT_MAX_EXP)

#define LOG10_OF_2 0.301029995663981195213738894724493027L

/* log10(2^n * m) = n log10(2) + log(m) / log(10), with m on the same side of 1 as the number. The head
 * of log10(2) is cut to `head_bits` places, so that its multiples are exact. */
#define DEFINE_LOG10(type, f, head_bits)                                                           \
  type log10##f(type x) {                                                                          \
    if (x < 0) return NAN;                                                                         \
    if (x == 0 || !isfinite(x)) return x == 0 ? -INFINITY : x;                                     \
    const type head = (long)(LOG10_OF_2 * (1L << head_bits)) / (type)(1L << head_bits);            \
    const type tail = LOG10_OF_2 - head;                                                           \
    int power;                                                                                     \
    type mantissa = frexp##f(x, &power);                                                           \
    if (power > 0) power--, mantissa *= 2;                                                         \
    return power * tail + (type)M_LOG10E * log##f(mantissa) + power * head;                        \
  }

DEFINE_LOG10(double, , 41)
DEFINE_LOG10(float, f, 18)

/* glibc works these out as doubles too. */
float logf(float x) { return log(x); }
float log2f(float x) { return log2(x); }
