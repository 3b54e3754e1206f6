/* atan(y / x) = atan(c) + atan(r), for a tabled slope c and a tiny r = (y - c x) / (x + c y). The other
 * inverse functions are angles too. Like glibc's, all are nearly always rounded correctly. */
#include "pair.h"
#include "tables.h"
#include <math.h>

/* The slopes are zero, and the numbers of five bits from 1/64 to 64. */
enum { STEP_BITS = 4, STEPS = 1 << STEP_BITS, LEAST_POWER = -6, SLOPES = -2 * LEAST_POWER * STEPS + 2 };

#define FOR_SLOPES(entry) TIMES_64(entry, 0), TIMES_64(entry, 64), TIMES_64(entry, 128), entry(192)
#define SLOPE(k) ((1 + 1.0L * ((k) % STEPS) / STEPS) * (1 << (k) / STEPS) / (1 << -LEAST_POWER))
static const long double slopes[] = {FOR_SLOPES(SLOPE)};

/* Each angle is some eighths of a turn, and the arc tangent of a number below 0.42. */
#define EIGHTHS(k) ((slopes[k] > 0.41) + (slopes[k] > 2.41))
#define REST(k) (EIGHTHS(k) == 0 ? slopes[k] : EIGHTHS(k) == 1 ? (slopes[k] - 1) / (slopes[k] + 1) : -1 / slopes[k])
static const long double rests[] = {FOR_SLOPES(REST)};
#define FACTOR(k) -rests[k] * rests[k]
static const long double factors[] = {FOR_SLOPES(FACTOR)};
#define LATER_TERMS(k) TERMS_16(ATANH_TERM, factors[k], 16, 0)
static const long double later_terms[] = {FOR_SLOPES(LATER_TERMS)};
#define ANGLE(k) EIGHTHS(k) * PI / 4 + rests[k] * TERMS_16(ATANH_TERM, factors[k], 0, later_terms[k])
static const long double angles[] = {FOR_SLOPES(ANGLE)};

/* With this unit, the difference of two heads is exact. */
#define UNIT 0x1p-51
#define ENTRY(k) {slopes[k], {SPLIT_AT(UNIT, angles[k])}}
static const struct __attribute__((aligned(32))) entry {
  double slope;
  struct pair angle;
} entries[SLOPES] = {{0, {0, 0}}, FOR_SLOPES(ENTRY)};

/* The Taylor coefficients, from r^3 on. */
IN_MEMORY double terms[] = {-1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9};

IN_LINE const struct entry *nearest_entry(double slope) {
  int32_t steps = ((uint32_t)(bits_of(slope) >> (MANTISSA_BITS - STEP_BITS - 1)) + 1) / 2;
  int32_t index = steps - (EXPONENT_BIAS + LEAST_POWER) * STEPS + 1;
  return &entries[index < 0 ? 0 : index < SLOPES ? index : SLOPES - 1];
}

/* From here on, x + c y would be rounded. */
#define STEEP 0x1p16

/* Below this an angle equals its slope. */
#define TINY 0x1p-60

static inline double near_right_angle(double inverse_slope) {
  struct pair right_angle = {SPLIT_AT(UNIT, PI / 2)};
  return right_angle.head + (right_angle.tail - inverse_slope * (1 - inverse_slope * inverse_slope * (1.0 / 3)));
}

/* The angle of the point (x, y), or of (-x, y). Neither is negative, both have short heads, and the larger
 * is far from a double's limits. `slope` is about y / x. */
IN_LINE double angle(struct pair y, struct pair x, double slope, int is_mirrored) {
  if (RARELY(!(slope < STEEP))) return near_right_angle((is_mirrored ? -1 : 1) / slope);
  const struct entry *entry = nearest_entry(slope);
  double c = entry->slope;
  struct pair top = {y.head - c * x.head, y.tail - c * x.tail}, bottom = {x.head + c * y.head, x.tail + c * y.tail};
  struct pair r = quotient(top, bottom);
  double whole = rough_quotient(top, bottom), square = whole * whole;
  double cube = whole * square, fourth = square * square;
  double series = cube * (terms[0] + square * terms[1]) + cube * fourth * (terms[2] + square * terms[3]);

  /* A table, because a branch on the sign would often be mispredicted. */
  static const struct {
    double sign;
    struct pair start;
  } sides[] = {{1, {-0.0, -0.0}}, {-1, {SPLIT_AT(UNIT, PI)}}};
  double sign = sides[is_mirrored].sign;
  struct pair start = sides[is_mirrored].start, sum = ordered_sum(start.head + sign * entry->angle.head, sign * r.head);
  return sum.head + (sum.tail + start.tail + sign * entry->angle.tail + sign * (r.tail + series));
}

IN_LINE double angle_of_point(double rise, double run, double y, double x) {
  return __builtin_copysign(angle(with_short_head(rise), with_short_head(run), rise / run, bits_of(x) >> 63), y);
}

OUT_OF_LINE double extreme_angle(double y, double x) {
  if (isnan(x) || isnan(y)) return x + y;
  double rise = __builtin_fabs(y), run = __builtin_fabs(x);
  if (isinf(rise) || isinf(run)) rise = rise == INFINITY, run = run == INFINITY;
  if (rise == 0) run = 1;
  if (!signbit(x) && rise / run < TINY) return __builtin_copysign(rise / run, y);
  double larger = rise > run ? rise : run, scale = larger > 0x1p400 ? 0x1p-600 : larger < 0x1p-400 ? 0x1p600 : 1;
  return angle_of_point(rise * scale, run * scale, y, x);
}

double atan2(double y, double x) {
  double rise = __builtin_fabs(y), run = __builtin_fabs(x);
  if (RARELY(!(rise > 0x1p-400 && rise + run < 0x1p400))) return extreme_angle(y, x);
  return angle_of_point(rise, run, y, x);
}

double atan(double x) {
  double size = __builtin_fabs(x);
  return __builtin_copysign(angle(with_short_head(size), (struct pair){1, -0.0}, size, 0), x);
}

/* sqrt(1 - x * x), by one Newton step from `root`. With g = 1 - x, nothing cancels in its square 2 g - g^2. */
IN_LINE struct pair other_side(double x, double root) {
  struct pair exact = ordered_sum(1, -x), gap = with_short_head(exact.head);
  gap.tail += exact.tail;
  struct pair square = ordered_sum(2 * gap.head, -gap.head * gap.head);
  double head = short_head(root), tail = square.tail + gap.tail * (2 - 2 * gap.head - gap.tail);
  return (struct pair){head, (square.head - head * head + tail) / (root + head)};
}

/* glibc's NaN for a number outside the domain has no sign. */
static double not_an_angle(double x) { return isnan(x) ? x : NAN; }

double asin(double x) {
  double size = __builtin_fabs(x), root = __builtin_sqrt((1 - size) * (1 + size));
  if (RARELY(!(size < 1))) return size == 1 ? x * M_PI_2 : not_an_angle(x);
  return __builtin_copysign(angle(with_short_head(size), other_side(size, root), size / root, 0), x);
}

double acos(double x) {
  double size = __builtin_fabs(x), root = __builtin_sqrt((1 - size) * (1 + size));
  if (RARELY(!(size < 1))) return size == 1 ? (1 - x) * M_PI_2 : not_an_angle(x);
  return angle(other_side(size, root), with_short_head(size), root / size, bits_of(x) >> 63);
}
