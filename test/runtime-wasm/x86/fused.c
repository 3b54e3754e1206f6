/* Fused multiply-adds where rounding twice, or an overflow or underflow on the way, would show.
 * The C library's are tried too, since the intrinsics fall back on them. */
#include <immintrin.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>

#define ROUNDS 40000

static uint64_t next(void) {
  static uint64_t state = 2463534242u;
  state ^= state << 13;
  state ^= state >> 7;
  return state ^= state << 17;
}

/* Few set bits, or few clear ones, make sums that are close to a tie. */
static uint64_t make_bits(int width, int fraction_bits, int exponent) {
  uint64_t sparse = 1ull << next() % fraction_bits;
  sparse |= 1ull << next() % fraction_bits;
  uint64_t fractions[] = {next(), sparse, ~sparse, sparse | 1, 0};
  int largest = (1 << (width - fraction_bits - 1)) - 1;
  exponent += largest / 2;
  exponent = exponent < 0 ? 0 : exponent > largest ? largest : exponent;
  uint64_t fraction = fractions[next() % 5] & ((1ull << fraction_bits) - 1);
  return (next() & 1) << (width - 1) | (uint64_t)exponent << fraction_bits | fraction;
}

static int between(int low, int high) { return low + (int)(next() % (high - low + 1)); }

#define TRY(Type, Bits, fraction_bits, range, fuse, load, store, scalar)                            \
  for (int region = -2; region <= 2; region++) {                                                   \
    uint64_t hash = 0;                                                                             \
    for (int round = 0; round < ROUNDS; round++) {                                                 \
      enum { LANES = 16 / sizeof(Type), WIDTH = 8 * sizeof(Type) };                                \
      union { Type values[LANES]; Bits bits[LANES]; } a, b, c, result;                             \
      for (int lane = 0; lane < LANES; lane++) {                                                   \
        int product = region * range / 2 + between(-3 * fraction_bits, 3 * fraction_bits);         \
        int first = round % 2 ? product / 2 : between(-range, range);                              \
        int addend = product + between(-2 * fraction_bits - 4, fraction_bits + 4);                 \
        a.bits[lane] = make_bits(WIDTH, fraction_bits, first);                                     \
        b.bits[lane] = make_bits(WIDTH, fraction_bits, product - first);                           \
        c.bits[lane] = make_bits(WIDTH, fraction_bits, addend);                                    \
        if (round % 5 == 0) c.values[lane] = -(a.values[lane] * b.values[lane]);                   \
        if (round % 50 == 1) c.values[lane] = round % 100 == 1 ? 0.0 : -0.0;                       \
      }                                                                                            \
      store(result.values, fuse(load(a.values), load(b.values), load(c.values)));                  \
      for (int lane = 0; lane < LANES; lane++) {                                                   \
        a.values[lane] = scalar(a.values[lane], b.values[lane], c.values[lane]);                   \
        hash += isnan(a.values[lane]) ? 1 : 3 * a.bits[lane];                                      \
        hash ^= __builtin_isnan(result.values[lane]) ? 1 : result.bits[lane];                      \
        hash = (hash ^ hash >> 32) * 0x9e3779b97f4a7c15u;                                          \
      }                                                                                            \
    }                                                                                              \
    printf(#Type " near 2^%d: %llx\n", region * range / 2, (unsigned long long)hash);              \
  }

int main(void) {
  TRY(float, uint32_t, 23, 128, _mm_fmadd_ps, _mm_loadu_ps, _mm_storeu_ps, fmaf)
  TRY(double, uint64_t, 52, 1024, _mm_fmadd_pd, _mm_loadu_pd, _mm_storeu_pd, fma)
}
