/* Functions that glibc makes from others by the textbook formulas. Rounding at the same steps gives
 * the same last bit, which a more exact result would not. */
#include "doubles.h"
#include <float.h>
#include <math.h>

/* Past 22 the result rounds to 1. */
#define DEFINE_TANH(type, f)                                                                       \
  type tanh##f(type x) {                                                                           \
    type size = __builtin_fabs##f(x);                                                              \
    if (!(size > 0x1p-55)) return x;                                                               \
    if (size >= 22) return __builtin_copysign##f(1, x);                                            \
    if (size >= 1) return __builtin_copysign##f(1 - 2 / (expm1##f(2 * size) + 2), x);              \
    type decay = expm1##f(-2 * size);                                                              \
    return __builtin_copysign##f(decay / (decay + 2), x);                                          \
  }

DEFINE_TANH(double, )
DEFINE_TANH(float, f)

/* Near overflow the exponential is taken in two halves. */
#define DEFINE_COSH(type, f, largest)                                                              \
  type cosh##f(type x) {                                                                           \
    type size = __builtin_fabs##f(x);                                                              \
    if (size < M_LN2 / 2) {                                                                        \
      type growth = expm1##f(size);                                                                \
      return 1 + growth * growth / (2 * (1 + growth));                                             \
    }                                                                                              \
    type power = exp##f(size < largest ? size : size / 2);                                         \
    return size < largest ? power / 2 + (type)0.5 / power : power / 2 * power;                     \
  }

DEFINE_COSH(double, , M_LN2 * DBL_MAX_EXP)
DEFINE_COSH(float, f, M_LN2 * FLT_MAX_EXP)

/* From 1 to 2 for a number that is at least 1, and otherwise from 1/2 to 1. */
static inline double mantissa_of(double x) {
  IN_MEMORY lanes one = {1, 1}, least_normal = {DBL_MIN, DBL_MIN}, infinity = {INFINITY, INFINITY};
  lanes both = {x, x};
  lane_bits exponent = (lane_bits)one ^ ((both < one) & (lane_bits)least_normal);
  return ((lanes)(((lane_bits)both & ~(lane_bits)infinity) | exponent))[0];
}

#define LOG10_OF_2 0.301029995663981195213738894724493027L
#define CUT(places) ((long)(LOG10_OF_2 * (1L << places)) / (long double)(1L << places))

/* log10(2^n * m) = n log10(2) + log(m) / log(10), with m on the same side of 1 as the number. The head
 * of log10(2) is cut to `head_bits` places, so that its multiples are exact. */
#define DEFINE_LOG10(type, f, head_bits)                                                           \
  type log10##f(type x) {                                                                          \
    IN_MEMORY type head = CUT(head_bits), tail = LOG10_OF_2 - CUT(head_bits), log10_e = M_LOG10E;  \
    double normal = x;                                                                             \
    int power = -EXPONENT_BIAS;                                                                    \
    if (RARELY(!is_positive_normal(bits_of(normal)))) {                                            \
      if (!(x > 0) || x == INFINITY) return x < 0 ? NAN : x == 0 ? -INFINITY : x;                  \
      normal *= 0x1p64, power -= 64;                                                               \
    }                                                                                              \
    power += bits_of(normal) >> MANTISSA_BITS;                                                     \
    power += power < 0;                                                                            \
    return power * tail + log10_e * log##f(mantissa_of(normal)) + power * head;                    \
  }

DEFINE_LOG10(double, , 41)
DEFINE_LOG10(float, f, 18)
