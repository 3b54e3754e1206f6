/* log2(2^n * m) = n + 2 atanh(s) / log(2), where s = (m - 1) / (m + 1). The packaged log2 is far off
 * for subnormal numbers. */
#include "tables.h"
#include <math.h>

#define FACTOR (2 / 0.693147180559945309417232121458176568L)
#define TERM(x, n, rest) (1.0 / (2 * (n) + 1) + (x) * (rest))

double log2(double x) {
  if (!(x > 0) || isinf(x)) return x < 0 ? -NAN : x == 0 ? -INFINITY : x;
  int power;
  double mantissa = frexp(x, &power);
  if (mantissa < M_SQRT1_2) power--, mantissa *= 2;
  struct pair s = quotient((struct pair){mantissa - 1, 0}, exact_sum(mantissa, 1));
  double square = s.head * s.head;
  s.tail += s.head * square * TERMS_4(TERM, square, 1, TERMS_4(TERM, square, 5, TERMS_4(TERM, square, 9, 0))) + s.tail * square;
  struct pair rest = {power, s.head * (double)(FACTOR - (double)FACTOR)};
  return rounded_sum(plus_multiple(rest, s, (double)FACTOR));
}
