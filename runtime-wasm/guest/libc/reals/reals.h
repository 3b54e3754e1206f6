/* Reads reals exactly, in integers. musl's reader differs from glibc's in errno, and in signs. */
#pragma once
#include <stdbool.h>
#include <stdint.h>

/* bits * 2^exponent, and a little more if `is_inexact`. Then `bits` has at least 60 bits. */
struct binary {
  uint64_t bits;
  long exponent;
  bool is_inexact;
};

/* The digits from `start` to `end`, less any point, times 10^exponent. The first is not zero. */
struct binary __decimal_to_binary(const char *start, const char *end, long exponent);
