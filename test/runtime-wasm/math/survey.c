/* Prints the bits of each function's results, for seeded arguments: a name, then a result a line. */
#define _GNU_SOURCE
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double edges[] = {0, -0.0, 1, -1, 0.5, -0.5, 10, 1000, 1e22, 5e-324, -1e-310, 1e308, -1e308,
                               M_PI, M_PI_2, 1 - 0x1p-53, 710, 710.5, 89, 0x1p20, INFINITY, -INFINITY, NAN};
enum { EDGES = sizeof edges / sizeof *edges };

/* Every edge and pair of edges comes first. Then most are in the range, and some of any size. */
static double argument(int i, int edge, double low, double high) {
  if (i < EDGES * EDGES) return edges[edge];
  double value = low + (high - low) * drand48();
  return i % 8 ? value : ldexp(value, (int)(lrand48() % (i % 16 ? 80 : 2100)) - (i % 16 ? 50 : 1070));
}

/* As integers, so that neighbouring values differ by one. The sign of a NaN is left out. */
static void print_double(double value) {
  long bits;
  value = isnan(value) ? NAN : value;
  printf("%ld\n", *(long *)memcpy(&bits, &value, sizeof bits));
}

static void print_float(float value) {
  int bits;
  value = isnan(value) ? NAN : value;
  printf("%d\n", *(int *)memcpy(&bits, &value, sizeof bits));
}

#define SURVEY_ONE(name, print, low, high, ...)                                                    \
  printf("#%s\n", #name);                                                                          \
  for (int i = 0; i < count; i++) {                                                                \
    double x = argument(i, i % EDGES, low, high), y = argument(i, i / EDGES, -10, 10);             \
    print(name(__VA_ARGS__));                                                                      \
  }
#define SURVEY(name, ...)                                                                          \
  SURVEY_ONE(name, print_double, __VA_ARGS__)                                                      \
  SURVEY_ONE(name##f, print_float, __VA_ARGS__)

static double any_part(void) { return lrand48() % 4 ? argument(EDGES * EDGES + lrand48() % 32, 0, -10, 10) : edges[lrand48() % EDGES]; }

/* The other two parts are drawn in a fixed order. */
#define QUOTIENT(type, x, y)                                                                       \
  ({                                                                                               \
    type b = any_part(), d = any_part();                                                           \
    __builtin_complex(x, b) / __builtin_complex(y, d);                                             \
  })

/* More functions, in the form that the survey takes. */
#define DEFINE_ADAPTERS(type, f)                                                                   \
  static type parts##f(type x) {                                                                   \
    int power = 0;                                                                                 \
    type whole, fraction = modf##f(x, &whole), mantissa = frexp##f(x, &power);                     \
    return ldexp##f(mantissa, power - 3) + fraction - whole / 16;                                  \
  }                                                                                                \
  /* Adding zero hides which of two zeros was chosen. */                                           \
  static type least##f(type x, type y) { return fmin##f(x, y) + 0; }                               \
  static type most##f(type x, type y) { return fmax##f(x, y) + 0; }                                \
  static type whole##f(type x) { return lround##f(x); }                                            \
  static type real_quotient##f(type x, type y) { return creal##f(QUOTIENT(type, x, y)); }          \
  static type imaginary_quotient##f(type x, type y) { return cimag##f(QUOTIENT(type, x, y)); }     \
  static type both##f(type x, type y) {                                                            \
    /* clang would turn a direct call into one of sin and one of cos. */                           \
    void (*volatile routine)(type, type *, type *) = sincos##f;                                    \
    type sine, cosine;                                                                             \
    return routine(x, &sine, &cosine), y < 0 ? sine : cosine;                                      \
  }                                                                                                \
  static type fused##f(type x, type y) { return fma##f(x, y, lrand48() % 2 ? -x * y : y / 3); }

DEFINE_ADAPTERS(double, )
DEFINE_ADAPTERS(float, f)

/* Arguments from 2^-60 to 1 away from a point where a fast path loses its precision. */
static double beside(double point) {
  double distance = 2 * drand48() - 1;
  return point + ldexp(distance, -(int)(lrand48() % 60));
}

static double quarter_turns(double x) { return M_PI_2 * rint(x); }
static double sin_at_zeros(double x) { return sin(beside(quarter_turns(x))); }
static double cos_at_zeros(double x) { return cos(beside(quarter_turns(x))); }
static double tan_at_zeros(double x) { return tan(beside(quarter_turns(x))); }
static double asin_at_ends(double x) { return asin(beside(copysign(1, x))); }
static double acos_at_ends(double x) { return acos(beside(copysign(1, x))); }
static double log2_at_one(void) { return log2(beside(1)); }
static double sin_of_large(double x) { return sin(x); }
static double tan_of_large(double x) { return tan(x); }
static double exp_at_limits(double x) { return exp(copysign(700, x) + x); }
static double exp2_at_limits(double x) { return exp2(copysign(1015, x) + x); }

int main(int argc, char **argv) {
  int count = EDGES * EDGES + atoi(argv[1]);
  SURVEY(sqrt, 0, 1000, x)
  SURVEY(fmod, -100, 100, x, y)
  SURVEY(round, -100, 100, x)
  SURVEY(remainder, -100, 100, x, y)
  SURVEY(nextafter, -100, 100, x, y)
  SURVEY(fdim, -100, 100, x, y)
  SURVEY(parts, -100, 100, x)
  SURVEY(fused, -100, 100, x, y)
  SURVEY(sin, -20, 20, x)
  SURVEY(cos, -20, 20, x)
  SURVEY(tan, -20, 20, x)
  SURVEY(asin, -1, 1, x)
  SURVEY(acos, -1, 1, x)
  SURVEY(atan, -10, 10, x)
  SURVEY(atan2, -10, 10, x, y)
  SURVEY(exp, -30, 30, x)
  SURVEY(exp2, -30, 30, x)
  SURVEY(expm1, -5, 5, x)
  SURVEY(log, 0, 100, x)
  SURVEY(log2, 0, 100, x)
  SURVEY(log10, 0, 100, x)
  SURVEY(log1p, 0, 10, x)
  SURVEY(pow, 0, 100, x, y)
  SURVEY(hypot, -10, 10, x, y)
  SURVEY(sinh, -10, 10, x)
  SURVEY(cosh, -10, 10, x)
  SURVEY(tanh, -5, 5, x)
  SURVEY(asinh, -10, 10, x)
  SURVEY(acosh, 1, 10, x)
  SURVEY(atanh, -1, 1, x)
  SURVEY(exp10, -10, 10, x)
  SURVEY(erfc, -3, 5, x)
  SURVEY(cbrt, -1000, 1000, x)
  SURVEY(erf, -3, 3, x)
  SURVEY(tgamma, 0, 20, x)
  SURVEY(lgamma, 0, 50, x)
  SURVEY(least, -10, 10, x, y)
  SURVEY(most, -10, 10, x, y)
  SURVEY(whole, -100, 100, x)
  SURVEY(real_quotient, -10, 10, x, y)
  SURVEY(imaginary_quotient, -10, 10, x, y)
  SURVEY(both, -20, 20, x, y)
  SURVEY_ONE(sin_at_zeros, print_double, -1000, 1000, x)
  SURVEY_ONE(cos_at_zeros, print_double, -1000, 1000, x)
  SURVEY_ONE(tan_at_zeros, print_double, -1000, 1000, x)
  SURVEY_ONE(asin_at_ends, print_double, -1, 1, x)
  SURVEY_ONE(acos_at_ends, print_double, -1, 1, x)
  SURVEY_ONE(log2_at_one, print_double, 0, 1, )
  SURVEY_ONE(sin_of_large, print_double, -1e9, 1e9, x)
  SURVEY_ONE(tan_of_large, print_double, -1e9, 1e9, x)
  SURVEY_ONE(exp_at_limits, print_double, -50, 50, x)
  SURVEY_ONE(exp2_at_limits, print_double, -65, 65, x)
}
