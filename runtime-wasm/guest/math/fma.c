/* x * y + z with one rounding. The versions that come with the compiler round twice, and make a
 * small number of a sum that is exactly zero. */
#include <math.h>
#include <stdint.h>

typedef unsigned __int128 wide;

#define FRACTION_BITS 52
#define LEAST_EXPONENT -1074

/* digits * 2^exponent */
struct number {
  wide digits;
  int exponent;
  int is_negative;
};

/* For a finite number other than zero. The digits have 53 bits, even if it is subnormal. */
static struct number take_apart(double value) {
  uint64_t bits = __builtin_bit_cast(uint64_t, value), digits = bits & ((1ull << FRACTION_BITS) - 1);
  int field = bits >> FRACTION_BITS & 0x7ff;
  if (field) digits |= 1ull << FRACTION_BITS;
  int missing = __builtin_clzll(digits) - (63 - FRACTION_BITS);
  int exponent = LEAST_EXPONENT + (field ? field - 1 : 0) - missing;
  return (struct number){digits << missing, exponent, bits >> 63};
}

/* Where digits are lost the last one becomes 1, which is all that rounding must know of them. */
static struct number with_exponent(struct number number, int exponent) {
  int count = exponent - number.exponent;
  wide digits = number.digits;
  if (count >= 128) digits = 1;
  else if (count > 0) digits = digits >> count | (digits << (128 - count) != 0);
  else digits <<= -count;
  return (struct number){digits, exponent, number.is_negative};
}

/* The exponent just above the leading digit. */
static int end_of(struct number number) {
  return number.exponent + 128 - __builtin_clzg(number.digits);
}

static int larger(int left, int right) { return left > right ? left : right; }

static double round_to_double(struct number number) {
  int exponent = larger(end_of(number) - (FRACTION_BITS + 1), LEAST_EXPONENT);
  uint64_t quarters = with_exponent(number, exponent - 2).digits;
  uint64_t digits = (quarters + 1 + (quarters >> 2 & 1)) >> 2;
  /* The leading digit, and a carry from rounding, add to the exponent's field. */
  int field = exponent - LEAST_EXPONENT;
  double size = field >= 0x7fe
                    ? INFINITY
                    : __builtin_bit_cast(double, ((uint64_t)field << FRACTION_BITS) + digits);
  return number.is_negative ? -size : size;
}

double fma(double x, double y, double z) {
  if (x == 0 || y == 0 || !isfinite(x) || !isfinite(y)) return x * y + z;
  if (!isfinite(z)) return z;
  if (z == 0) return x * y;

  struct number a = take_apart(x), b = take_apart(y), addend = take_apart(z);
  struct number sum = {a.digits * b.digits, a.exponent + b.exponent, a.is_negative != b.is_negative};
  /* With 126 bits, digits are lost only from a term that is too small to cancel the other. */
  int exponent = larger(end_of(sum), end_of(addend)) - 126;
  sum = with_exponent(sum, exponent);
  addend = with_exponent(addend, exponent);
  if (sum.is_negative == addend.is_negative) sum.digits += addend.digits;
  else if (sum.digits >= addend.digits) sum.digits -= addend.digits;
  else sum = (struct number){addend.digits - sum.digits, exponent, addend.is_negative};
  return sum.digits ? round_to_double(sum) : 0;
}

/* The product is exact in a double. An inexact sum is moved to its neighbour whose last bit is 1,
 * which is never halfway between two floats. */
float fmaf(float x, float y, float z) {
  double product = (double)x * y, sum = product + z;
  double from_z = sum - product, error = (product - (sum - from_z)) + (z - from_z);
  uint64_t bits = __builtin_bit_cast(uint64_t, sum);
  if (fabs(error) > 0) bits = (bits - ((error < 0) != (sum < 0))) | 1;
  return (float)__builtin_bit_cast(double, bits);
}
