/* atan(y / x) = atan(c) + atan(r), for a tabled slope c and a tiny r = (y - c x) / (x + c y). The other
 * inverse functions are angles too. Like glibc's, all are nearly always rounded correctly. */
#include "tables.h"
#include <math.h>

enum { STEPS = 64 };

#define PI 3.141592653589793238462643383279502884L

/* Euler's series, each of whose terms is at most half the one before. */
#define TERM(x, n, rest) (1 + (x) * (2 * (n)) / (2 * (n) + 1) * (rest))
#define TERMS_32(x, n, rest) TERMS_16(TERM, x, n, TERMS_16(TERM, x, n + 16, rest))
#define NORM(k) (1.0L * STEPS * STEPS + (k) * (k))
#define ANGLE(k) (STEPS * (k) / NORM(k) * TERMS_32((k) * (k) / NORM(k), 1, TERMS_32((k) * (k) / NORM(k), 33, 2)))
#define SPLIT(value) {value, value - (double)(value)}
#define ENTRY(k) SPLIT(ANGLE(k))

static const struct pair angles[STEPS + 1] = {TIMES_64(ENTRY, 0), SPLIT(PI / 4)};
static const struct pair right_angle = SPLIT(PI / 2), straight_angle = SPLIT(PI);

/* For 0 <= y <= x. */
static inline struct pair flat_angle(struct pair y, struct pair x) {
  int index = y.head / x.head * STEPS + 0.5;
  double slope = index * (1.0 / STEPS);
  struct pair r = quotient(plus_multiple(y, x, -slope), plus_multiple(x, y, slope));
  double square = r.head * r.head;
  double less_r = r.head * square * (-1.0 / 3 + square * (1.0 / 5 + square * (-1.0 / 7 + square * (1.0 / 9))));
  struct pair sum = exact_sum(angles[index].head, r.head);
  return (struct pair){sum.head, sum.tail + angles[index].tail + r.tail + less_r};
}

static inline struct pair difference(struct pair a, struct pair b) {
  struct pair heads = exact_sum(a.head, -b.head);
  return (struct pair){heads.head, heads.tail + a.tail - b.tail};
}

/* The angle of the point (x, y), or of (-x, y). Neither is negative, and the larger is near 1. */
static double angle(struct pair y, struct pair x, int is_mirrored) {
  int is_steep = y.head > x.head;
  struct pair result = flat_angle(is_steep ? x : y, is_steep ? y : x);
  if (is_steep) result = difference(right_angle, result);
  return rounded_sum(is_mirrored ? difference(straight_angle, result) : result);
}

double atan2(double y, double x) {
  if (isnan(x) || isnan(y)) return x + y;
  double rise = __builtin_fabs(y), run = __builtin_fabs(x);
  if (isinf(rise) || isinf(run)) rise = rise == INFINITY, run = run == INFINITY;
  if (rise == 0) run = 1;
  /* An angle this small equals its slope, and the code below could underflow. */
  if (!signbit(x) && rise / run < 0x1p-60) return __builtin_copysign(rise / run, y);
  double larger = rise > run ? rise : run, scale = larger > 0x1p400 ? 0x1p-600 : larger < 0x1p-400 ? 0x1p600 : 1;
  return __builtin_copysign(angle((struct pair){rise * scale, 0}, (struct pair){run * scale, 0}, signbit(x)), y);
}

double atan(double x) { return atan2(x, 1); }

/* sqrt(1 - x * x), with one Newton step. */
static struct pair other_side(double x) {
  struct pair square = normalised(difference((struct pair){1, 0}, exact_product(x, x)));
  double root = __builtin_sqrt(square.head);
  struct pair back = exact_product(root, root);
  return (struct pair){root, root ? (square.head - back.head - back.tail + square.tail) / (2 * root) : 0};
}

/* glibc's NaN for a number outside the domain has no sign. */
static double not_an_angle(double x) { return isnan(x) ? x : NAN; }

double asin(double x) {
  double size = __builtin_fabs(x);
  if (!(size <= 1)) return not_an_angle(x);
  return size < 0x1p-60 ? x : __builtin_copysign(angle((struct pair){size, 0}, other_side(x), 0), x);
}

double acos(double x) {
  double size = __builtin_fabs(x);
  return size <= 1 ? angle(other_side(x), (struct pair){size, 0}, x < 0) : not_an_angle(x);
}
