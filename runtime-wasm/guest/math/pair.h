/* Arithmetic with about twice the bits of a double, for numbers far from overflow and underflow. */
#pragma once
#include "doubles.h"

/* A double-double number: a leading part, and a far smaller rest. */
struct pair {
  double head, tail;
};

static inline double rounded_sum(struct pair x) { return x.head + x.tail; }

/* Dekker's FastTwoSum, where `a` is zero or no smaller than `b`. */
static inline struct pair ordered_sum(double a, double b) { return (struct pair){a + b, a - (a + b) + b}; }

/* The leading 24 bits, so that two such numbers multiply without rounding. */
static inline lanes short_heads(lanes x) {
  IN_MEMORY lane_bits mask = {-(1 << 29), -(1 << 29)};
  return (lanes)((lane_bits)x & mask);
}

static inline double short_head(double x) { return short_heads((lanes){x, x})[0]; }
static inline struct pair with_short_head(double x) { return (struct pair){short_head(x), x - short_head(x)}; }

static inline double rough_quotient(struct pair top, struct pair bottom) {
  return rounded_sum(top) * (1 / rounded_sum(bottom));
}

/* Its head is short. */
static inline struct pair quotient(struct pair top, struct pair bottom) {
  double inverse = 1 / rounded_sum(bottom), head = short_head(rough_quotient(top, bottom));
  double leading = short_head(bottom.head), rest = bottom.head - leading + bottom.tail;
  return (struct pair){head, (top.head - head * leading + (top.tail - head * rest)) * inverse};
}
