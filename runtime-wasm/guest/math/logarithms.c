/* log2(2^n * m) = n - log2(c) + log2(1 + r), for a tabled c near 1 / m and a tiny r = c m - 1. The
 * packaged `log` stays, as it has glibc's last bit more often than a correctly rounded one would. */
#include "pair.h"
#include "tables.h"
#include <float.h>
#include <math.h>

enum { STEP_BITS = 7, STEPS = 1 << STEP_BITS };

#define LOG2_E (1 / LN_2)

/* c has 10 bits, the head of m 21 and that of log2(e) 13. So the leading terms and their sum are exact. */
#define INVERSE(k) ROUND_TO(0x1p-10, 1 / (1 + 1.0L * (k) / STEPS))
#define RATIO(k) ((1 - INVERSE(k)) / (1 + INVERSE(k)))
static const long double ratios[] = {TIMES_64(RATIO, 0), TIMES_64(RATIO, 64)};

#define SERIES(s) (2 * LOG2_E * s * TERMS_4(ATANH_TERM, s * s, 0, TERMS_16(ATANH_TERM, s * s, 4, 0)))
#define LOGARITHM(k) SERIES(ratios[k])
static const long double logarithms[] = {TIMES_64(LOGARITHM, 0), TIMES_64(LOGARITHM, 64)};

#define ENTRY(k) {INVERSE(k), {SPLIT_AT(0x1p-42, logarithms[k])}}
static const struct __attribute__((aligned(32))) entry {
  double inverse;
  struct pair logarithm;
} entries[STEPS] = {TIMES_64(ENTRY, 0), TIMES_64(ENTRY, 64)};

IN_MEMORY double one = 1, ln_2 = LN_2, log2_e = LOG2_E;
IN_MEMORY struct pair split_log2_e = {SPLIT_AT(0x1p-12, LOG2_E)};
/* The Taylor coefficients from r^2 on: the even powers, and the odd ones. */
IN_MEMORY lanes terms[] = {{-LOG2_E / 2, LOG2_E / 3}, {-LOG2_E / 4, LOG2_E / 5}, {-LOG2_E / 6, LOG2_E / 7}};

struct parts {
  int32_t power;
  double mantissa, head;
  const struct entry *entry;
};

/* The upper half of a double has the exponent, and so many bits of the mantissa. */
enum { UPPER_BITS = MANTISSA_BITS - 32, STEP = 1 << (UPPER_BITS - STEP_BITS), UPPER_ONE = EXPONENT_BIAS << UPPER_BITS };

/* The mantissa is within half a step of its entry's, so it can be just below 1. */
IN_LINE struct parts take_apart(uint64_t bits) {
  uint32_t upper = bits >> 32, steps = upper - UPPER_ONE + STEP / 2, whole = steps & -1u << UPPER_BITS;
  return (struct parts){(int32_t)steps >> UPPER_BITS, from_bits(bits - ((uint64_t)whole << 32)),
                        from_bits((uint64_t)(upper - whole) << 32), &entries[steps / STEP % STEPS]};
}

IN_LINE double from_table(uint64_t bits, int scale) {
  struct parts x = take_apart(bits);
  struct pair parts = {x.head * x.entry->inverse - one, (x.mantissa - x.head) * x.entry->inverse};
  double r = rounded_sum(parts), square = r * r;
  lanes series = quadratics(terms, square);
  double leading = x.power - scale + x.entry->logarithm.head + parts.head * split_log2_e.head;
  double linear = x.entry->logarithm.tail + parts.head * split_log2_e.tail + parts.tail * log2_e;
  return leading + (linear + square * series[0] + square * r * series[1]);
}

/* How far above 1 the result is too small for the table's precision. Below 1 the steps are half as long. */
enum { NEAR_ONE = 2 * STEP };

/* 2 atanh(s) / log(2), where s = (x - 1) / (x + 1). */
static double near_one(double x) {
  struct pair s = quotient((struct pair){x - 1, 0}, ordered_sum(2, x - 1)), factor = {SPLIT_AT(0x1p-24, 2 * LOG2_E)};
  double whole = rounded_sum(s), square = whole * whole;
  double tail = s.tail + whole * square * (1.0 / 3 + square * (1.0 / 5 + square * (1.0 / 7 + square * (1.0 / 9))));
  return s.head * factor.head + (s.head * factor.tail + tail * (double)(2 * LOG2_E));
}

static inline double without_digits(double x) { return x < 0 ? -NAN : x == 0 ? -INFINITY : x; }

OUT_OF_LINE double unusual(double x) {
  if (!(x > 0) || x == INFINITY) return without_digits(x);
  return x < DBL_MIN ? from_table(bits_of(x * 0x1p64), 64) : near_one(x);
}

double log2(double x) {
  uint64_t bits = bits_of(x);
  int is_near_one = (uint32_t)(bits >> 32) - (UPPER_ONE - 2 * NEAR_ONE) < 3 * NEAR_ONE;
  return is_positive_normal(bits) && !is_near_one ? from_table(bits, 0) : unusual(x);
}

/* A float needs no tails, and is never subnormal as a double. */
IN_LINE float of_float(double value, int is_natural) {
  IN_MEMORY double natural_terms[] = {-1.0 / 2, 1.0 / 3, -1.0 / 4}, binary_terms[] = {-LOG2_E / 2, LOG2_E / 3, -LOG2_E / 4};
  if (RARELY(!is_positive_normal(bits_of(value)))) return without_digits(value);
  struct parts x = take_apart(bits_of(value));
  const double *series = is_natural ? natural_terms : binary_terms;
  double r = x.mantissa * x.entry->inverse - one, square = r * r, whole = x.power + x.entry->logarithm.head;
  return (is_natural ? whole * ln_2 + r : whole + r * log2_e) + square * (series[0] + r * series[1] + square * series[2]);
}

float log2f(float x) { return of_float(x, 0); }
float logf(float x) { return of_float(x, 1); }
