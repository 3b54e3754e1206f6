/* fmin and fmax. V8 compiles the scalar minimum to a branch, which unsorted data mispredicts, and the
 * vector one to a single instruction. That gives its first operand if either is a NaN. */
#include <math.h>
#include <wasm_simd128.h>

#define DEFINE_EXTREME(type, name, shape, choose)                                                  \
  type name(type x, type y) {                                                                      \
    if (y != y) return x;                                                                          \
    return wasm_##shape##_extract_lane(wasm_##shape##_##choose(wasm_##shape##_splat(y), wasm_##shape##_splat(x)), 0); \
  }

DEFINE_EXTREME(double, fmin, f64x2, pmin)
DEFINE_EXTREME(double, fmax, f64x2, pmax)
DEFINE_EXTREME(float, fminf, f32x4, pmin)
DEFINE_EXTREME(float, fmaxf, f32x4, pmax)
