/* Prints the bits of each function's results, for seeded arguments: a name, then a result a line. */
#define _GNU_SOURCE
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

/* Functions with an exact result, in the form that the survey takes. */
#define DEFINE_ADAPTERS(type, f)                                                                   \
  static type parts##f(type x) {                                                                   \
    int power = 0;                                                                                 \
    type whole, fraction = modf##f(x, &whole), mantissa = frexp##f(x, &power);                     \
    return ldexp##f(mantissa, power - 3) + fraction - whole / 16;                                  \
  }                                                                                                \
  static type fused##f(type x, type y) { return fma##f(x, y, lrand48() % 2 ? -x * y : y / 3); }

DEFINE_ADAPTERS(double, )
DEFINE_ADAPTERS(float, f)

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
}
