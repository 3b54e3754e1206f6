/* From decimal to binary: digits * 10^n is digits * 5^n * 2^n, worked out in one large integer. */
#include "reals.h"
#include <string.h>

enum {
  /* The middle between two doubles has at most 768 digits, so later ones only count as zero or not. */
  MAX_DIGITS = 780,
  /* A number beyond 10^400, or below 10^-400, is out of every double's range. */
  MAX_MAGNITUDE = 400,
  LIMBS = 192,
  LIMB_BITS = 32,
  FIVES_IN_A_LIMB = 13,
  LARGEST_SCALE = 1000000000,
  /* Enough limbs to leave 64 bits after the division. */
  SPARE_LIMBS = 3,
};

/* The least significant limb is first, and the last is not zero. */
struct large {
  uint32_t limbs[LIMBS];
  int count;
};

static void multiply_add(struct large *number, uint32_t factor, uint64_t carry) {
  for (int i = 0; i < number->count; i++, carry >>= LIMB_BITS) number->limbs[i] = carry += (uint64_t)number->limbs[i] * factor;
  if (carry) number->limbs[number->count++] = carry;
}

/* Returns the remainder. */
static uint32_t divide(struct large *number, uint32_t divisor) {
  uint64_t rest = 0;
  for (int i = number->count; i-- > 0; rest %= divisor) {
    rest = rest << LIMB_BITS | number->limbs[i];
    number->limbs[i] = rest / divisor;
  }
  if (!number->limbs[number->count - 1]) number->count--;
  return rest;
}

/* Returns 5^count, or the largest power of five that fits in a limb if that is less. */
static uint32_t power_of_five(long count) {
  uint32_t product = 1;
  for (int i = 0; i < count && i < FIVES_IN_A_LIMB; i++) product *= 5;
  return product;
}

/* Moves the number's leading bits into the result, and notes whether any others are set. */
static struct binary leading_bits(const struct large *number, struct binary result) {
  for (int i = number->count; i-- > 0;) {
    int room = result.bits ? __builtin_clzl(result.bits) : LIMB_BITS;
    int taken = room < LIMB_BITS ? room : LIMB_BITS;
    uint64_t limb = number->limbs[i];
    result.bits = result.bits << taken | limb >> (LIMB_BITS - taken);
    result.is_inexact |= (uint32_t)(limb << taken) != 0;
    result.exponent += LIMB_BITS - taken;
  }
  return result;
}

struct binary __decimal_to_binary(const char *start, const char *end, long exponent) {
  struct large number;
  number.count = 0;
  bool is_inexact = false;
  int digits = 0;
  uint32_t group = 0, scale = 1;
  for (; start < end; start++) {
    if (*start == '.') continue;
    if (scale == LARGEST_SCALE) multiply_add(&number, scale, group), group = 0, scale = 1;
    if (digits < MAX_DIGITS) digits++, group = 10 * group + (*start - '0'), scale *= 10;
    else exponent++, is_inexact |= *start != '0';
  }
  multiply_add(&number, scale, group);
  long magnitude = exponent + digits;
  if (magnitude > MAX_MAGNITUDE || magnitude < -MAX_MAGNITUDE) return (struct binary){1, 3 * magnitude, false};

  for (long left = exponent; left > 0; left -= FIVES_IN_A_LIMB) multiply_add(&number, power_of_five(left), 0);
  /* Each division takes at most one limb off. */
  int added = exponent < 0 ? -exponent / FIVES_IN_A_LIMB + SPARE_LIMBS : 0;
  memmove(number.limbs + added, number.limbs, number.count * sizeof *number.limbs);
  memset(number.limbs, 0, added * sizeof *number.limbs);
  number.count += added;
  for (long left = -exponent; left > 0; left -= FIVES_IN_A_LIMB) is_inexact |= divide(&number, power_of_five(left)) != 0;
  return leading_bits(&number, (struct binary){0, exponent - added * LIMB_BITS, is_inexact});
}
