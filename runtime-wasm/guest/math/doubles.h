/* The bits of a double, and ways of writing arithmetic that V8 compiles well. */
#pragma once
#include <stdint.h>

enum { MANTISSA_BITS = 52, EXPONENT_BIAS = 1023 };

/* Keeps a constant in memory: V8 takes two instructions to build a double, and one to load it. The
 * compiler must assume that it can change, but it lies among the constants, away from anything written. */
#define IN_MEMORY static __attribute__((used, section(".rodata.math")))
#define IN_LINE static inline __attribute__((always_inline))
/* Keeps a rare case, and the stack frame that it may need, out of the usual one. */
#define OUT_OF_LINE static __attribute__((noinline))
#define RARELY(condition) __builtin_expect(condition, 0)

/* Adding this rounds a small number to a whole one, which then stands in the sum's low bits. */
#define ROUNDER 0x1.8p52

static inline uint64_t bits_of(double value) { return __builtin_bit_cast(uint64_t, value); }
static inline double from_bits(uint64_t bits) { return __builtin_bit_cast(double, bits); }
static inline double two_to(int64_t power) { return from_bits((uint64_t)(power + EXPONENT_BIAS) << MANTISSA_BITS); }

static inline int is_positive_normal(uint64_t bits) {
  return (uint32_t)(bits >> MANTISSA_BITS) - 1 < 2 * EXPONENT_BIAS;
}

typedef double lanes __attribute__((vector_size(16)));
/* The same bits as integers. A mask on these spares the way through an integer register. */
typedef int64_t lane_bits __attribute__((vector_size(16)));

/* Two quadratics in x at once, one in each lane. */
IN_LINE lanes quadratics(const lanes terms[3], double x) { return terms[0] + x * (terms[1] + x * terms[2]); }
