/* One Newton step on the plain formula. The library's own needs `fma`, which wasm lacks. */
#include "pair.h"
#include <math.h>

static inline struct pair square_of(double x) { return exact_product(x, x); }

double hypot(double x, double y) {
  if (isinf(x) || isinf(y)) return INFINITY;
  x = __builtin_fabs(x), y = __builtin_fabs(y);
  double larger = x < y ? y : x, smaller = x < y ? x : y;
  if (!(smaller > larger * 0x1p-54)) return x + y;
  double scale = larger > 0x1p400 ? 0x1p-600 : larger < 0x1p-400 ? 0x1p600 : 1;
  struct pair a = square_of(larger * scale), b = square_of(smaller * scale);
  double root = __builtin_sqrt(a.head + b.head);
  struct pair back = square_of(root);
  return (root + (a.head - back.head + b.head + (a.tail + b.tail - back.tail)) / (2 * root)) / scale;
}

float hypotf(float x, float y) { return hypot(x, y); }
