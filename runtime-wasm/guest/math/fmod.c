/* The exact remainder, by dividing the mantissas as integers. */
#include "doubles.h"
#include <math.h>

/* So many bits are free above a mantissa. */
enum { SPARE_BITS = 63 - MANTISSA_BITS };

/* A subnormal number has the unit of the smallest normal one. */
static inline int exponent_field(uint64_t bits) { return bits >> MANTISSA_BITS ?: 1; }
static inline uint64_t mantissa(uint64_t bits) { return bits - ((exponent_field(bits) - 1ul) << MANTISSA_BITS); }

double fmod(double x, double y) {
  uint64_t top = bits_of(__builtin_fabs(x)), bottom = bits_of(__builtin_fabs(y));
  if (RARELY(top >= bits_of(INFINITY) || bottom - 1 >= bits_of(INFINITY))) return x * y / (x * y);
  if (top < bottom) return x;
  uint64_t rest = mantissa(top), divisor = mantissa(bottom);
  int field = exponent_field(bottom), shift = exponent_field(top) - field;
  for (; shift > SPARE_BITS; shift -= SPARE_BITS) rest = (rest << SPARE_BITS) % divisor;
  rest = (rest << shift) % divisor;
  return __builtin_copysign((int64_t)rest * 0x1p-52 * two_to(field - EXPONENT_BIAS), x);
}

float fmodf(float x, float y) { return fmod(x, y); }
