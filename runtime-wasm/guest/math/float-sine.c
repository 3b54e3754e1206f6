/* sinf and cosf, from what is left of the angle after whole quarters of a turn.
 *
 * The polynomials are the best of their degrees on [0, π/4], by Remez's method: for the sine by the relative
 * error, and for the cosine by the absolute one. Higher degrees would be nearer to the truth, but would
 * differ from glibc twenty times as often. */
#include "pair.h"
#include "tables.h"
#include <math.h>

/* A result is (start + slope * r) * (1 + terms[0] r^2 + terms[1] r^4 + ...). */
#define SINE(sign) {0, sign, {{-0x1.555545268a030p-3, 0x1.11073afd14db9p-7}, {-0x1.9943e0fc79aa9p-13, 0}}}
#define COSINE(sign) {sign, 0, {{-0x1.ffffffd0c621cp-2, 0x1.55553e1068f2dp-5}, {-0x1.6c087e89a3db8p-10, 0x1.99343027de200p-16}}}
static const struct __attribute__((aligned(64))) quarter {
  double start, slope;
  lanes terms[2];
} quarters[] = {SINE(1), COSINE(1), SINE(-1), COSINE(-1)};

IN_MEMORY double quarters_per_radian = 2 / PI, rounder = ROUNDER;
IN_MEMORY struct pair right_angle = {SPLIT_AT(0x1p-26, PI / 2)};

/* Up to here the multiples of the right angle's head are exact. */
#define LIMIT 0x1p26f

/* A zero is left out for the sake of its sign. */
IN_LINE int is_plain(float x) {
  return (__builtin_bit_cast(uint32_t, x) << 1) - 1 < __builtin_bit_cast(uint32_t, LIMIT) << 1;
}

IN_LINE float sine_after(double x, int more_quarters) {
  double rounded = x * quarters_per_radian + rounder, k = rounded - rounder;
  double r = x - k * right_angle.head - k * right_angle.tail, square = r * r, fourth = square * square;
  const struct quarter *quarter = &quarters[((uint32_t)bits_of(rounded) + more_quarters) % 4];
  double leading = quarter->start + quarter->slope * r;
  lanes series = quarter->terms[0] + fourth * quarter->terms[1];
  return leading + leading * square * series[0] + leading * fourth * series[1];
}

float sinf(float x) { return is_plain(x) ? sine_after(x, 0) : sin(x); }
float cosf(float x) { return is_plain(x) ? sine_after(x, 1) : cos(x); }

void sincosf(float x, float *sine, float *cosine) {
  if (is_plain(x)) *sine = sine_after(x, 0), *cosine = sine_after(x, 1);
  else *sine = sin(x), *cosine = cos(x);
}
