/* What the compiler calls for `/` on complex numbers. The steps round as those of gcc's library do. */
#include "doubles.h"
#include <complex.h>
#include <float.h>
#include <math.h>
#include <wasm_simd128.h>

static inline double unit_if_infinite(double x) { return __builtin_copysign(__builtin_isinf(x) ? 1 : 0, x); }

/* (a + bi) / (c + di) has come out as two NaNs. Annex G of the C standard wants zero or infinity for some. */
OUT_OF_LINE double complex recover(double a, double b, double c, double d, double complex result) {
  if (c == 0 && d == 0 && !(isnan(a) && isnan(b))) return CMPLX(copysign(INFINITY, c) * a, copysign(INFINITY, c) * b);
  double size;
  if ((isinf(a) || isinf(b)) && isfinite(c) && isfinite(d)) size = INFINITY, a = unit_if_infinite(a), b = unit_if_infinite(b);
  else if ((isinf(c) || isinf(d)) && isfinite(a) && isfinite(b)) size = 0, c = unit_if_infinite(c), d = unit_if_infinite(d);
  else return result;
  return CMPLX(size * (a * c + b * d), size * (b * c - a * d));
}

/* A power of two that keeps the steps from overflowing, and from losing bits by underflow. */
static inline double scale_for(double a, double b, double divisor) {
  const double large = DBL_MAX / 2, moderate = large * DBL_EPSILON;
  if (divisor >= large) return 0.5;
  int has_subnormal = (a < DBL_MIN && b < moderate) || (b < DBL_MIN && a < moderate);
  return divisor < DBL_EPSILON || (has_subnormal && divisor < moderate) ? 1 / DBL_EPSILON : 1;
}

/* Smith's method, for |c| >= |d|. A subnormal ratio has too few bits, so then the division comes first. */
static double complex by_ratio(double a, double b, double c, double d, double sign) {
  double ratio = d / c, divisor = d * ratio + c, a_share = a * ratio, b_share = b * ratio;
  if (!(fabs(ratio) > DBL_MIN)) a_share = d * (a / c), b_share = d * (b / c);
  return CMPLX((a + b_share) / divisor, (sign * b - sign * a_share) / divisor);
}

OUT_OF_LINE double complex divide_carefully(double a, double b, double c, double d) {
  int is_swapped = fabs(c) < fabs(d);
  double scale = scale_for(fabs(a), fabs(b), fabs(is_swapped ? d : c));
  a *= scale, b *= scale, c *= scale, d *= scale;
  double complex result = is_swapped ? by_ratio(b, a, d, c, -1) : by_ratio(a, b, c, d, 1);
  return isnan(__real__ result) && isnan(__imag__ result) ? recover(a, b, c, d, result) : result;
}

/* Whether each lane is zero, or so far from the limits that no step can pass them. */
IN_LINE v128_t is_moderate(lanes x) {
  IN_MEMORY lanes least = {0x1p-200, 0x1p-200}, most = {0x1p200, 0x1p200};
  lanes size = wasm_f64x2_abs(x);
  return (size < most) & ((size > least) | (size == 0));
}

double complex __divdc3(double a, double b, double c, double d) {
  lanes top = {a, b}, bottom = {c, d};
  if (wasm_i64x2_all_true(is_moderate(top) & is_moderate(bottom))) {
    /* The same steps, without a branch on which part is the larger. */
    v128_t is_swapped = wasm_f64x2_lt(wasm_f64x2_abs((lanes){c, c}), wasm_f64x2_abs((lanes){d, d}));
    lanes turned = {b, -a}, ordered = wasm_v128_bitselect((lanes){d, c}, bottom, is_swapped);
    double ratio = ordered[1] / ordered[0];
    lanes whole = wasm_v128_bitselect(turned, top, is_swapped), shared = wasm_v128_bitselect(top, turned, is_swapped);
    lanes result = (whole + shared * ratio) / (ordered[1] * ratio + ordered[0]);
    /* A ratio of zero can give a zero the wrong sign, and a NaN means a division by zero. */
    if (ratio != 0 ? ratio == ratio : a != 0 && b != 0) return CMPLX(result[0], result[1]);
  }
  return divide_carefully(a, b, c, d);
}

/* As doubles, floats are safe in the plain formula. */
float complex __divsc3(float a, float b, float c, float d) {
  double norm = (double)c * c + (double)d * d;
  double real = ((double)a * c + (double)b * d) / norm, imaginary = ((double)b * c - (double)a * d) / norm;
  if (RARELY(__builtin_isnan(real) && __builtin_isnan(imaginary))) return recover(a, b, c, d, CMPLX(real, imaginary));
  return CMPLXF(real, imaginary);
}
