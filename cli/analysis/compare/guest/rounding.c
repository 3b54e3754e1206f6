/* Arithmetic that rounds at random, and a printf that shows every digit; see evidence/rounding.ts. */
#include "libc/print/print.h"
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A short computation has few roundings, so the first ones go the other way half of the time. */
enum { EVEN_CHANCES = 64 };

static uint64_t state, inexact_results;

__attribute__((constructor(101))) static void read_seed(void) {
  const char *seed = getenv("OMP_WASM_ROUNDING_SEED");
  state = seed ? atol(seed) * 0x9e3779b97f4a7c15 : 0;
}

/* Whether to take the result's neighbour, which is `step` away, when the true value is `error` away.
 * The mean error is then zero. With seed zero, the answer is always no. */
static bool takes_neighbour(double error, double step) {
  if (!state) return false;
  state ^= state << 13, state ^= state >> 7, state ^= state << 17;
  double draw = (int64_t)(state >> 11) * 0x1p-53;
  return ++inexact_results <= EVEN_CHANCES ? draw < 0.5 : draw * fabs(step) < fabs(error);
}

double __round_sum(double left, double right) {
  double sum = left + right, part = sum - left;
  double error = (left - (sum - part)) + (right - part);
  if (error == 0 || !isfinite(error)) return sum;
  union { double value; uint64_t bits; } next = {sum};
  next.bits += (error > 0) == (sum > 0) ? 1 : -1;
  double neighbour = next.value;
  return takes_neighbour(error, neighbour - sum) ? neighbour : sum;
}

double __round_difference(double left, double right) { return __round_sum(left, -right); }

float __round_to_float(double value) {
  float result = value;
  double error = value - result;
  if (error == 0 || !isfinite(error)) return result;
  union { float value; uint32_t bits; } next = {result};
  next.bits += fabs(value) > fabsf(result) ? 1 : -1;
  float neighbour = next.value;
  return takes_neighbour(error, (double)neighbour - result) ? neighbour : result;
}

float __round_float_sum(float left, float right) { return __round_to_float((double)left + right); }
float __round_float_difference(float left, float right) { return __round_to_float((double)left - right); }
float __round_float_product(float left, float right) { return __round_to_float((double)left * right); }

void __real___print_value(struct output *output, struct conversion *conversion, union argument value);

void __wrap___print_value(struct output *output, struct conversion *conversion, union argument value) {
  /* The space keeps apart numbers that only their widths did. */
  if (conversion->letter && strchr("fFeEgG", conversion->letter))
    *conversion = (struct conversion){.letter = 'e', .precision = 16, .size = conversion->size, .width = 25};
  __real___print_value(output, conversion, value);
}
