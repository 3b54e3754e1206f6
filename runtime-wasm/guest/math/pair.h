/* Arithmetic with about twice the bits of a double, for numbers far from overflow and underflow. */
#pragma once

/* A double-double number: a rounded value, and its rounding error. */
struct pair {
  double head, tail;
};

static inline double rounded_sum(struct pair x) { return x.head + x.tail; }

/* Knuth's TwoSum. */
static inline struct pair exact_sum(double a, double b) {
  double head = a + b, b_part = head - a;
  return (struct pair){head, (a - (head - b_part)) + (b - b_part)};
}

static inline struct pair normalised(struct pair x) { return exact_sum(x.head, x.tail); }

static inline struct pair halves_of(double x) {
  double spread = x * (0x1p27 + 1), high = spread - (spread - x);
  return (struct pair){high, x - high};
}

/* Dekker's TwoProduct: the halves of two mantissas multiply without rounding. */
static inline struct pair exact_product(double x, double y) {
  struct pair a = halves_of(x), b = halves_of(y);
  double head = x * y;
  return (struct pair){head, a.head * b.head - head + a.head * b.tail + a.tail * b.head + a.tail * b.tail};
}

/* a + b * factor. */
static inline struct pair plus_multiple(struct pair a, struct pair b, double factor) {
  struct pair product = exact_product(b.head, factor), sum = exact_sum(a.head, product.head);
  return exact_sum(sum.head, sum.tail + product.tail + a.tail + b.tail * factor);
}

static inline struct pair quotient(struct pair top, struct pair bottom) {
  double head = top.head / bottom.head;
  struct pair back = exact_product(head, bottom.head);
  return (struct pair){head, (top.head - back.head - back.tail + top.tail - head * bottom.tail) / bottom.head};
}
