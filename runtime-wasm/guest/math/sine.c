/* sin(a + r), for a tabled angle a and a tiny r. Like glibc's, it is nearly always rounded correctly. */
#include "libm.h"
#include "tables.h"

enum { STEPS = 256, QUARTER = STEPS / 4 };

#define STEP (6.283185307179586476925286766559005768L / STEPS)
#define TERM(x, n, rest) (1 - (x) * (x) / (2 * (n) * (2 * (n) + 1)) * (rest))
#define SINE(k) ((k) * STEP * TERMS_16(TERM, (k) * STEP, 1, 1))
/* Heads are multiples of 2^-24, and that of r of 2^-28, so the sum of the leading terms is exact. */
#define HEAD(k) ((long)(SINE(k) * 0x1p24L + 0.5L) * 0x1p-24)
#define ENTRY(k) {HEAD(k), SINE(k) - HEAD(k)}
#define R_ROUNDER (ROUNDER * 0x1p-28)

static const struct pair sines[QUARTER + 1] = {TIMES_64(ENTRY, 0), {1, 0}};

/* The first two parts are short, so that their multiples are exact. */
#define STEP_REST (STEP - (float)STEP)
IN_MEMORY double step[] = {(float)STEP, (float)STEP_REST, STEP_REST - (float)STEP_REST};
/* The Taylor coefficients, from r^2 on. */
IN_MEMORY double terms[] = {-1.0 / 2, -1.0 / 6, 1.0 / 24, 1.0 / 120, -1.0 / 720, -1.0 / 5040};

/* For a huge angle, or one so near a zero of the function that it needs more of π. */
__attribute__((noinline)) static double slow_path(double x, int quarters) {
  if (!isfinite(x)) return x - x;
  if (__builtin_fabs(x) < 1) return __sin(x, 0, 0);
  double r[2];
  quarters += __rem_pio2(x, r);
  double value = quarters & 1 ? __cos(r[0], r[1]) : __sin(r[0], r[1], 1);
  return quarters & 2 ? -value : value;
}

/* The table gives an accurate result only within these limits. */
#define LARGEST_ANGLE 0x1p20
#define SMALLEST_RESULT 0x1p-20

static inline __attribute__((always_inline)) struct pair from_table(double x, int quarters) {
  double rounded = x * (double)(1 / STEP) + ROUNDER, k = rounded - ROUNDER;
  double coarse = x - k * step[0], middle = k * step[1];
  double r_head = coarse - middle + R_ROUNDER - R_ROUNDER;
  double r_tail = coarse - r_head - middle - k * step[2];

  /* In the odd quarters the angle is mirrored, and r with it. */
  uint32_t index = bits_of(rounded) + quarters * QUARTER, within = index % QUARTER;
  static const double signs[] = {1, -1};
  uint32_t is_mirrored = index / QUARTER % 2, place = is_mirrored ? QUARTER - within : within;
  r_head *= signs[is_mirrored], r_tail *= signs[is_mirrored];
  struct pair sine = sines[place], cosine = sines[QUARTER - place];

  double r = r_head + r_tail, square = r * r;
  double sine_less_r = r * square * (terms[1] + square * (terms[3] + square * terms[5]));
  double cosine_less_1 = square * (terms[0] + square * (terms[2] + square * terms[4]));
  double tail = sine.tail + cosine.tail * r + cosine.head * r_tail +
                ((sine.head + sine.tail) * cosine_less_1 + (cosine.head + cosine.tail) * sine_less_r);
  double sign = signs[index / (2 * QUARTER) % 2];
  return (struct pair){(sine.head + cosine.head * r_head) * sign, tail * sign};
}

static inline double sine_after(double x, int quarters) {
  if (!(__builtin_fabs(x) < LARGEST_ANGLE)) return slow_path(x, quarters);
  double value = rounded_sum(from_table(x, quarters));
  return __builtin_fabs(value) < SMALLEST_RESULT ? slow_path(x, quarters) : value;
}

double sin(double x) { return x == 0 ? x : sine_after(x, 0); }
double cos(double x) { return sine_after(x, 1); }

double tan(double x) {
  if (!isfinite(x)) return x - x;
  if (__builtin_fabs(x) < SMALLEST_RESULT) return x == 0 ? x : __tan(x, 0, 0);
  if (__builtin_fabs(x) < LARGEST_ANGLE) {
    struct pair sine = normalised(from_table(x, 0)), cosine = normalised(from_table(x, 1));
    if (__builtin_fabs(sine.head * cosine.head) >= SMALLEST_RESULT) return rounded_sum(quotient(sine, cosine));
  }
  double r[2];
  int quarters = __rem_pio2(x, r);
  return __tan(r[0], r[1], quarters & 1);
}

void sincos(double x, double *sine, double *cosine) { *sine = sin(x), *cosine = cos(x); }
