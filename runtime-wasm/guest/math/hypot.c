/* One Newton step on the plain formula. The library's own needs `fma`, which wasm lacks. */
#include "pair.h"
#include <math.h>
#include <wasm_simd128.h>

/* For a sum of squares that is far from a double's limits. */
IN_LINE double from_squares(lanes sides, double sum) {
  lanes heads = short_heads(sides), squares = heads * heads, tails = (sides - heads) * (sides + heads);
  lanes swapped = {squares[1], squares[0]}, larger = wasm_f64x2_pmax(squares, swapped), smaller = wasm_f64x2_pmin(squares, swapped);
  double root = __builtin_sqrt(sum), head = short_head(root);
  return head + (larger[0] - head * head + smaller[0] + (tails[0] + tails[1])) / (root + head);
}

OUT_OF_LINE double extreme_length(double x, double y) {
  if (__builtin_isinf(x) || __builtin_isinf(y)) return INFINITY;
  x = __builtin_fabs(x), y = __builtin_fabs(y);
  if (!(x > y * 0x1p-54 && y > x * 0x1p-54)) return x + y;
  double scale = x > 1 ? 0x1p-600 : 0x1p600;
  x *= scale, y *= scale;
  return from_squares((lanes){x, y}, x * x + y * y) / scale;
}

double hypot(double x, double y) {
  IN_MEMORY double least = 0x1p-800, most = 0x1p800;
  double sum = x * x + y * y;
  return sum > least && sum < most ? from_squares((lanes){x, y}, sum) : extreme_length(x, y);
}

/* The squares are exact, and far from a double's limits. */
float hypotf(float x, float y) {
  double sum = (double)x * x + (double)y * y;
  if (sum == sum) return __builtin_sqrt(sum);
  return __builtin_isinf(x) || __builtin_isinf(y) ? INFINITY : sum;
}
