/* Tables that the compiler works out, in the 113 bits of a long double. */
#pragma once
#include "pair.h"
#include <stdint.h>

#define TIMES_4(entry, n) entry(n), entry(n + 1), entry(n + 2), entry(n + 3)
#define TIMES_16(entry, n) TIMES_4(entry, n), TIMES_4(entry, n + 4), TIMES_4(entry, n + 8), TIMES_4(entry, n + 12)
#define TIMES_64(entry, n) \
  TIMES_16(entry, n), TIMES_16(entry, n + 16), TIMES_16(entry, n + 32), TIMES_16(entry, n + 48)

/* Sixteen terms of a series in Horner's form, from the nth on. */
#define TERMS_4(term, x, n, rest) term(x, n, term(x, n + 1, term(x, n + 2, term(x, n + 3, rest))))
#define TERMS_16(term, x, n, rest) \
  TERMS_4(term, x, n, TERMS_4(term, x, n + 4, TERMS_4(term, x, n + 8, TERMS_4(term, x, n + 12, rest))))

/* Keeps a constant in memory: V8 takes two instructions to build a double, and one to load it. */
#define IN_MEMORY static const volatile

/* Adding this rounds a small number to a whole one, which then stands in the sum's low bits. */
#define ROUNDER 0x1.8p52

static inline uint64_t bits_of(double value) { return (union { double value; uint64_t bits; }){value}.bits; }
static inline double from_bits(uint64_t bits) { return (union { uint64_t bits; double value; }){bits}.value; }
