/* exp(x) = 2^(k / STEPS) * exp(r), for a tiny r. Like glibc's, it is nearly always rounded correctly. */
#include "pair.h"
#include "tables.h"
#include <float.h>
#include <math.h>

enum { STEP_BITS = 9, STEPS = 1 << STEP_BITS };

#define STEP (LN_2 / STEPS)
#define TERM(x, n, rest) (1 + (x) / (n) * (rest))
#define FINE(k) TERMS_16(TERM, (k) * STEP, 1, 1)
#define COARSE(k) TERMS_4(TERM, (k) * 32 * STEP, 1, TERMS_16(TERM, (k) * 32 * STEP, 5, 1))
static const long double fine[] = {TIMES_16(FINE, 0), TIMES_16(FINE, 16)}, coarse[] = {TIMES_16(COARSE, 0)};

#define ENTRY(k) {SPLIT_AT(0x1p-52, coarse[(k) / 32] * fine[(k) % 32])}
static const struct pair powers[STEPS] = {TIMES_256(ENTRY, 0), TIMES_256(ENTRY, 256)};

IN_MEMORY double steps_per_unit = 1 / STEP, rounder = ROUNDER, ln_2 = LN_2;
/* The head is short, so that its multiples are exact. */
IN_MEMORY struct pair step = {SPLIT_AT(0x1p-40, STEP)};
/* The Taylor coefficients, from r^2 on. */
IN_MEMORY double terms[] = {1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120};

/* The low bits of `steps` hold k. */
struct exponent {
  uint64_t steps;
  double r;
};

IN_LINE struct exponent from_base_e(double x) {
  double rounded = x * steps_per_unit + rounder, k = rounded - rounder;
  return (struct exponent){bits_of(rounded), x - k * step.head - k * step.tail};
}

IN_LINE struct exponent from_base_2(double x) {
  IN_MEMORY double step_rounder = ROUNDER / STEPS;
  double rounded = x + step_rounder;
  return (struct exponent){bits_of(rounded), (x - (rounded - step_rounder)) * ln_2};
}

/* The power without its doublings. */
IN_LINE struct pair mantissa(struct exponent x) {
  struct pair power = powers[x.steps % STEPS];
  double r = x.r, square = r * r, series = terms[0] + r * terms[1] + square * (terms[2] + r * terms[3]);
  return (struct pair){power.head, power.tail + power.head * square * series + power.head * r};
}

/* Here the result may overflow, or have fewer bits, and must still be rounded only once. */
IN_LINE double extreme_power(struct exponent x) {
  struct pair power = mantissa(x);
  int32_t doublings = (int32_t)x.steps >> STEP_BITS;
  if (doublings > 0) return rounded_sum(power) * two_to(doublings / 2) * two_to(doublings - doublings / 2);
  double scale = two_to(doublings - (DBL_MIN_EXP - 1)), scaled = rounded_sum(power) * scale;
  if (scaled >= 1) return scaled * DBL_MIN;
  /* Beside 1, the scaled result has as many bits as it will have in the end. */
  struct pair sum = ordered_sum(1, power.head * scale);
  return (sum.head + (sum.tail + power.tail * scale) - 1) * DBL_MIN;
}

IN_LINE double power_of(double x, struct exponent exponent, double normal_limit, double limit) {
  if (__builtin_fabs(x) < normal_limit) return rounded_sum(mantissa(exponent)) * two_to(exponent.steps >> STEP_BITS);
  if (__builtin_fabs(x) < limit) return extreme_power(exponent);
  return x < 0 ? 0 : x * 0x1p1023;
}

double exp(double x) { return power_of(x, from_base_e(x), 708, 746); }
double exp2(double x) { return power_of(x, from_base_2(x), 1022, 1076); }

/* A float needs no tails. */
float expf(float x) {
  if (RARELY(!(__builtin_fabsf(x) < 128))) return x < 0 ? 0 : x * 0x1p127f;
  IN_MEMORY double cubic[] = {STEP, STEP * STEP / 2, STEP * STEP * STEP / 6};
  double steps = x * steps_per_unit, rounded = steps + rounder, r = steps - (rounded - rounder);
  uint64_t k = bits_of(rounded);
  double power = from_bits(bits_of(powers[k % STEPS].head) + (k >> STEP_BITS << MANTISSA_BITS));
  return power + power * r * (cubic[0] + r * cubic[1] + r * r * cubic[2]);
}
