/* The text of a double. %f, %e and %g have a fast path, which is taken only where it is exact; musl
 * has the other cases. A number is built outwards from the place of its point. */
#include "math/doubles.h"
#include "print.h"
#include <math.h>

enum { BEFORE_POINT = 21, MAX_PRECISION = 40, LIMB_BITS = 60 };
#define LIMB_MASK ((1UL << LIMB_BITS) - 1)

/* Null for what only musl can print. */
struct text {
  const char *start, *end;
};

static int exponent_of(double size) { return (bits_of(size) >> MANTISSA_BITS) - EXPONENT_BIAS; }

/* The tests on the exponent leave a whole part that fits 63 bits, and a fraction whose every bit is
 * in two limbs. Each multiplication by ten moves one digit out, and what stays decides the rounding. */
static struct text fixed(char *point, double size, int precision) {
  if (precision > MAX_PRECISION || exponent_of(size) > 62) return (struct text){0};
  if (size != 0 && exponent_of(size) < MANTISSA_BITS - 2 * LIMB_BITS) return (struct text){0};
  double scaled = (size - __builtin_floor(size)) * (1UL << LIMB_BITS);
  uint64_t whole = (int64_t)size, high = (int64_t)scaled;
  uint64_t low = (int64_t)((scaled - __builtin_floor(scaled)) * (1UL << LIMB_BITS));
  for (int place = 1; place <= precision; place++) {
    low *= 10;
    high = high * 10 + (low >> LIMB_BITS);
    point[place] = '0' + (high >> LIMB_BITS);
    low &= LIMB_MASK, high &= LIMB_MASK;
  }
  uint64_t half = 1UL << (LIMB_BITS - 1), is_odd = (precision ? (uint64_t)point[precision] : whole) & 1;
  if (high > half || (high == half && (low || is_odd))) {
    int place = precision;
    for (; place > 0 && point[place] == '9'; place--) point[place] = '0';
    if (place > 0) point[place]++;
    else whole++;
  }
  *point = '.';
  return (struct text){prepend_decimal(point, whole), point + (precision ? precision + 1 : 0)};
}

/* %g is %f without its last zeros, where it needs no exponent. Each power below is exact or the next
 * double above, so comparing with it finds the true first digit. If rounding carries into a new
 * digit, the digit too many is a zero and is dropped. */
static struct text general(char *point, double size, int digits) {
  static const double powers[] = {1e-4, 1e-3, 1e-2, 1e-1, 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
  enum { POWERS = sizeof powers / sizeof *powers, BELOW_ONE = 4 };
  if (digits > MAX_PRECISION) return (struct text){0};
  int passed = 0;
  while (passed < POWERS && size >= powers[passed]) passed++;
  int precision = (digits ? digits : 1) - (passed - BELOW_ONE);
  /* With no digit after the point, rounding up could call for an exponent. */
  if ((passed == 0 && size != 0) || passed == POWERS || precision < 1) return (struct text){0};
  struct text text = fixed(point, size, precision);
  if (!text.start) return text;
  while (text.end[-1] == '0') text.end--;
  if (text.end[-1] == '.') text.end--;
  return text;
}

/* %e is %f with so many places that the digits are as many as it asks for. The first guess at the power of
 * ten can be one too low, or rounding can carry into a new digit. Either shows as a digit too many. */
static struct text scientific(char *point, double size, int precision) {
  if (size == 0 || precision == 0 || precision > MAX_PRECISION) return (struct text){0};
  for (int power = __builtin_floor(exponent_of(size) * (M_LN2 / M_LN10)); power < precision; power++) {
    struct text text = fixed(point, size, precision - power);
    if (!text.start) break;
    /* The digits close up over the point, and then the first steps aside for it. */
    char *first = memmove((char *)text.start + 1, text.start, point - text.start), *end = (char *)text.end;
    while (*first == '0') first++;
    if (end - first > precision + 1) continue;
    first[-1] = first[0], first[0] = '.';
    int digits = __builtin_abs(power);
    *end++ = 'e', *end++ = power < 0 ? '-' : '+', *end++ = '0' + digits / 10, *end++ = '0' + digits % 10;
    return (struct text){first - 1, end};
  }
  return (struct text){0};
}

void __print_real(struct output *output, const struct conversion *conversion, double value) {
  if ((conversion->letter | ' ') == 'a' && __builtin_isfinite(value)) return __print_hex_real(output, conversion, value);
  char workspace[BEFORE_POINT + 1 + MAX_PRECISION + sizeof "e+00"], *point = workspace + BEFORE_POINT;
  int precision = conversion->precision < 0 ? 6 : conversion->precision;
  double size = __builtin_fabs(value);
  struct text text = {0};
  if (conversion->letter == 'f' && !conversion->is_alternate) text = fixed(point, size, precision);
  if (conversion->letter == 'e') text = scientific(point, size, precision);
  if (conversion->letter == 'g' && !conversion->is_alternate) text = general(point, size, precision);
  if (!text.start) return __print_with_musl(output, conversion, value);
  __print_field(output, conversion, sign_for(conversion, bits_of(value) >> 63), 0, text.start, text.end - text.start);
}
