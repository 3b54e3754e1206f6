/* sin(a + r), for a tabled angle a and a tiny r. Like glibc's, it is nearly always rounded correctly. */
#include "libm.h"
#include "pair.h"
#include "tables.h"

enum { STEPS = 256, QUARTER = STEPS / 4, HALF = STEPS / 2 };

#define STEP (2 * PI / STEPS)
#define TERM(x, n, rest) (1 - (x) / (2 * (n) * (2 * (n) + 1)) * (rest))
#define SERIES(k) ((k) * STEP * TERMS_16(TERM, (k) * (k) * STEP * STEP, 1, 1))
static const long double first_quarter[QUARTER + 1] = {TIMES_64(SERIES, 0), 1};

#define MIRRORED(k) first_quarter[(k) < QUARTER ? (k) : HALF - (k)]
#define SINE(k) (((k) & HALF ? -1 : 1) * MIRRORED((k) % HALF))

/* The head of r is a multiple of R_UNIT. With these units, sine + cosine * r is exact for the heads. */
#define R_UNIT 0x1p-32
#define ENTRY(k) {{SPLIT_AT(0x1p-52, SINE(k))}, {SPLIT_AT(0x1p-20, SINE(k + QUARTER))}}
static const struct entry {
  struct pair sine, cosine;
} circle[STEPS] = {TIMES_256(ENTRY, 0)};

IN_MEMORY double steps_per_radian = 1 / STEP, rounder = ROUNDER, r_rounder = ROUNDER * R_UNIT;
IN_MEMORY struct pair step = {SPLIT_AT(R_UNIT, STEP)};
/* The Taylor coefficients of (cos r - 1) / r^2 and of (sin r - r) / r^3. */
IN_MEMORY lanes terms[] = {{-1.0 / 2, -1.0 / 6}, {1.0 / 24, 1.0 / 120}, {-1.0 / 720, -1.0 / 5040}};

/* So many steps, and r. */
struct angle {
  uint32_t steps;
  struct pair r;
};

IN_LINE double to_r_unit(double x) { return x + r_rounder - r_rounder; }

/* `parts` add up to about x, and their head is a multiple of R_UNIT. */
IN_LINE struct angle in_steps(double x, struct pair parts) {
  double rounded = x * steps_per_radian + rounder, k = rounded - rounder;
  return (struct angle){bits_of(rounded), {parts.head - k * step.head, parts.tail - k * step.tail}};
}

IN_MEMORY double near_limit = 0x1p10, near_share = 0x1p-17;

/* The error of r is below (|x| + 1) 2^-79, which is 1/500 of the last place of so small a result. */
IN_LINE double near_smallest_result(double x) { return __builtin_fabs(x) * near_share + near_share; }

IN_LINE struct angle near_angle(double x) {
  double head = to_r_unit(x);
  return in_steps(x, (struct pair){head, x - head});
}

/* Whole turns come off first. Two parts of a turn are so short that their multiples are exact. */
#define FAR_LIMIT 0x1p29
#define FAR_SMALLEST_RESULT 0x1p-16

IN_LINE struct angle far_angle(double x) {
  IN_MEMORY double turn[] = {ROUND_TO(0x1p-23, 2 * PI), SPLIT_AT(0x1p-49, 2 * PI - ROUND_TO(0x1p-23, 2 * PI))};
  double turns = __builtin_rint(x * (double)(1 / (2 * PI)));
  double coarse = x - turns * turn[0], middle = turns * turn[1], head = to_r_unit(coarse - middle);
  return in_steps(head, (struct pair){head, coarse - head - middle - turns * turn[2]});
}

/* From what musl's reduction leaves of any angle. */
IN_LINE struct angle reduced_angle(const double rest[2], int quarters) {
  struct angle angle = near_angle(rest[0]);
  angle.steps += quarters * QUARTER, angle.r.tail += rest[1];
  return angle;
}

/* Below this, musl's series are as exact as the table. */
#define SMALL_REST 0x1p-8

/* For one entry, or for two in lanes, with the same rounding. */
#define HEAD(a, r) (a.sine.head + a.cosine.head * r.head)
#define TAIL(a, r, series)                                                                         \
  (a.sine.tail + a.cosine.tail * r.head + (a.cosine.head + a.cosine.tail) * r.tail +               \
   (a.sine.head * square_of(r) * series[0] + (a.cosine.head + a.cosine.tail) * rounded_sum(r) * square_of(r) * series[1]))

IN_LINE double square_of(struct pair r) { return rounded_sum(r) * rounded_sum(r); }
IN_LINE struct entry entry_at(struct angle angle, int quarters) { return circle[(angle.steps + quarters * QUARTER) % STEPS]; }

IN_LINE struct pair sine_of(struct angle angle, int quarters) {
  struct entry a = entry_at(angle, quarters);
  struct pair r = angle.r;
  return (struct pair){HEAD(a, r), TAIL(a, r, quadratics(terms, square_of(r)))};
}

struct pairs {
  lanes head, tail;
};

IN_LINE struct pairs in_lanes(struct pair a, struct pair b) { return (struct pairs){{a.head, b.head}, {a.tail, b.tail}}; }

IN_LINE struct pairs sine_and_cosine_of(struct angle angle) {
  struct entry first = entry_at(angle, 0), second = entry_at(angle, 1);
  struct {
    struct pairs sine, cosine;
  } a = {in_lanes(first.sine, second.sine), in_lanes(first.cosine, second.cosine)};
  struct pair r = angle.r;
  return (struct pairs){HEAD(a, r), TAIL(a, r, quadratics(terms, square_of(r)))};
}

/* For a huge angle, or one so near a zero of the function that it needs more of π. */
OUT_OF_LINE double any_sine(double x, int quarters) {
  if (!__builtin_isfinite(x)) return x - x;
  double rest[2];
  quarters += __rem_pio2(x, rest);
  if (__builtin_fabs(rest[0]) > SMALL_REST) return rounded_sum(sine_of(reduced_angle(rest, quarters), 0));
  double value = quarters & 1 ? __cos(rest[0], rest[1]) : __sin(rest[0], rest[1], 1);
  return quarters & 2 ? -value : value;
}

OUT_OF_LINE double far_sine(double x, int quarters) {
  /* Only the sine is small for a small angle. */
  if (__builtin_fabs(x) < 2 * FAR_SMALLEST_RESULT) return x == 0 ? x : x - x * x * x * (1.0 / 6);
  if (__builtin_fabs(x) < FAR_LIMIT) {
    double value = rounded_sum(sine_of(far_angle(x), quarters));
    if (__builtin_fabs(value) > FAR_SMALLEST_RESULT) return value;
  }
  return any_sine(x, quarters);
}

IN_LINE double sine_after(double x, int quarters) {
  if (__builtin_fabs(x) < near_limit) {
    double value = rounded_sum(sine_of(near_angle(x), quarters));
    if (__builtin_fabs(value) > near_smallest_result(x)) return value;
  }
  return far_sine(x, quarters);
}

double sin(double x) { return sine_after(x, 0); }
double cos(double x) { return sine_after(x, 1); }

void sincos(double x, double *sine, double *cosine) {
  if (__builtin_fabs(x) < near_limit) {
    struct pairs both = sine_and_cosine_of(near_angle(x));
    lanes values = both.head + both.tail;
    *sine = values[0], *cosine = values[1];
    if (__builtin_fabs(values[0] * values[1]) > near_smallest_result(x)) return;
  }
  *sine = sin(x), *cosine = cos(x);
}

IN_LINE double tangent_of(struct angle angle) {
  struct pairs both = sine_and_cosine_of(angle);
  return rounded_sum(quotient((struct pair){both.head[0], both.tail[0]}, (struct pair){both.head[1], both.tail[1]}));
}

OUT_OF_LINE double any_tangent(double x) {
  if (!__builtin_isfinite(x)) return x - x;
  if (__builtin_fabs(x) < SMALL_REST) return x == 0 ? x : __tan(x, 0, 0);
  double rest[2];
  int quarters = __rem_pio2(x, rest);
  if (__builtin_fabs(rest[0]) > SMALL_REST) return tangent_of(reduced_angle(rest, quarters));
  return __tan(rest[0], rest[1], quarters & 1);
}

/* Otherwise the sine or the cosine was too small. */
IN_LINE int is_moderate(double tangent, double smallest) {
  return __builtin_fabs(tangent) > smallest && __builtin_fabs(tangent) * smallest < 1;
}

OUT_OF_LINE double far_tangent(double x) {
  double value = tangent_of(far_angle(x));
  return __builtin_fabs(x) < FAR_LIMIT && is_moderate(value, FAR_SMALLEST_RESULT) ? value : any_tangent(x);
}

double tan(double x) {
  if (__builtin_fabs(x) < near_limit) {
    double value = tangent_of(near_angle(x));
    if (is_moderate(value, near_smallest_result(x))) return value;
  }
  return far_tangent(x);
}
