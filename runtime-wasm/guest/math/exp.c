/* exp(x) = 2^(k / STEPS) * exp(r), for a tiny r. Like glibc's, it is nearly always rounded correctly. */
#include "tables.h"
#include <math.h>

enum { STEPS = 128, MANTISSA_BITS = 52, EXPONENT_BIAS = 1023 };

#define STEP (0.693147180559945309417232121458176568L / STEPS)
#define TERM(x, n, rest) (1 + (x) / (n) * (rest))
#define POWER(k) TERMS_4(TERM, (k) * STEP, 1, TERMS_16(TERM, (k) * STEP, 5, 1))
#define ENTRY(k) {POWER(k), POWER(k) - (double)POWER(k)}

static const struct pair powers[STEPS] = {TIMES_64(ENTRY, 0), TIMES_64(ENTRY, 64)};

/* The head is short, so that its multiples are exact. */
IN_MEMORY struct pair step = {(float)STEP, STEP - (float)STEP};
/* The Taylor coefficients, from r^2 on. */
IN_MEMORY double terms[] = {1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120};

static inline double two_to(int64_t power) { return from_bits((uint64_t)(power + EXPONENT_BIAS) << MANTISSA_BITS); }

double exp(double x) {
  if (!(__builtin_fabs(x) < 746)) return x < 0 ? 0 : x * 0x1p1023;
  double rounded = x * (double)(1 / STEP) + ROUNDER, k = rounded - ROUNDER;
  int32_t index = bits_of(rounded), exponent = index >> __builtin_ctz(STEPS);
  double r = x - k * step.head - k * step.tail, square = r * r;
  double growth = r + square * (terms[0] + r * terms[1]) + square * square * (terms[2] + r * terms[3]);
  struct pair power = powers[index & (STEPS - 1)];
  double tail = power.tail + power.head * growth;
  if (__builtin_fabs(x) < 700) return (power.head + tail) * two_to(exponent);
  /* Here the result may overflow, or have fewer bits, and must still be rounded only once. */
  return ((long double)power.head + tail) * two_to(exponent / 2) * two_to(exponent - exponent / 2);
}

float expf(float x) { return exp(x); }
