/* The exponentials and logarithms of long double. The packaged ones have only a double's digits and
 * range. These are worked out to about 80 bits and rounded to the 64 that x86 has, so a result that is
 * a whole number, such as powl(3, 39), is exact. */
#include "tables.h"
#include <math.h>

typedef long double real;

#define LN_10 2.302585092994045684017991454684364208L
#define EXP_TERM(x, n, rest) (1 + (x) * (1.0L / (n)) * (rest))

/* The exponential of a larger number overflows. */
enum { LARGEST_EXPONENT = 12000 };

static real to_64_bits(real x) {
  if (!isfinite(x)) return x;
  int power;
  real mantissa = frexpl(x, &power), spread = mantissa * (0x1p49L + 1);
  return x == 0 ? x : scalbnl(spread - (spread - mantissa), power);
}

/* exp(x) - 1, for x within log(2) / 2 of zero. */
static real small_growth(real x) { return x * TERMS_4(EXP_TERM, x, 2, TERMS_16(EXP_TERM, x, 6, 1)); }

static real exponential(real x) {
  if (!(fabsl(x) < LARGEST_EXPONENT)) return exp(x);
  int power = __builtin_rint((double)x / M_LN2);
  return scalbnl(1 + small_growth(x - power * LN_2), power);
}

static real growth(real x) { return fabsl(x) < LN_2 / 2 ? small_growth(x) : exponential(x) - 1; }

/* log(1 + x) = 2 atanh(x / (2 + x)), for x from -0.3 to 0.42. */
static real small_logarithm(real x) {
  real s = x / (2 + x), square = s * s;
  return 2 * s * TERMS_4(ATANH_TERM, square, 0, TERMS_16(ATANH_TERM, square, 4, 0));
}

static real logarithm(real x) {
  if (!(x > 0) || isinf(x)) return x < 0 ? NAN : x == 0 ? -INFINITY : x;
  int power;
  real mantissa = frexpl(x, &power);
  if (mantissa < M_SQRT1_2) power--, mantissa *= 2;
  return power * LN_2 + small_logarithm(mantissa - 1);
}

real expl(real x) { return to_64_bits(exponential(x)); }
real exp2l(real x) { return expl(x * LN_2); }
real expm1l(real x) { return to_64_bits(growth(x)); }
real logl(real x) { return to_64_bits(logarithm(x)); }
real log2l(real x) { return to_64_bits(logarithm(x) / LN_2); }
real log10l(real x) { return to_64_bits(logarithm(x) / LN_10); }
real log1pl(real x) { return to_64_bits(fabsl(x) < 0.25 ? small_logarithm(x) : logarithm(1 + x)); }
real sinhl(real x) { return to_64_bits((growth(x) - growth(-x)) / 2); }
real coshl(real x) { return to_64_bits((exponential(x) + exponential(-x)) / 2); }

real tanhl(real x) {
  real decay = growth(-2 * fabsl(x));
  return copysignl(to_64_bits(decay / (decay + 2)), x);
}

static int is_ordinary(real x) { return isfinite(x) && x != 0; }

real powl(real x, real y) {
  /* pow knows the special cases and the sign. It gets doubles that are of the same kind as x and y. */
  double base = !is_ordinary(x) || fabsl(x) == 1 ? x : copysignl(fabsl(x) > 1 ? 2 : 0.5, x);
  double power = !is_ordinary(y) ? y : copysignl(y != floorl(y) ? 0.5 : y / 2 != floorl(y / 2) ? 1 : 2, y);
  double model = pow(base, power);
  if (!is_ordinary(x) || !is_ordinary(y) || isnan(model)) return model;
  return copysignl(expl(y * logarithm(fabsl(x))), model);
}
