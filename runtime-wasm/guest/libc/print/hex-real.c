/* %a of a finite double. musl's differs for subnormal numbers, and when it rounds to twelve digits. */
#include "math/doubles.h"
#include "print.h"

enum { EXACT_DIGITS = MANTISSA_BITS / 4 };

void __print_hex_real(struct output *output, const struct conversion *conversion, double value) {
  bool is_upper = conversion->letter == 'A';
  const char *digits = is_upper ? "0123456789ABCDEF" : "0123456789abcdef";
  uint64_t biased = bits_of(value) << 1 >> (MANTISSA_BITS + 1), one = 1UL << MANTISSA_BITS;
  uint64_t mantissa = bits_of(value) % one + (biased ? one : 0);
  long exponent = biased ? (long)biased - EXPONENT_BIAS : mantissa ? 1 - EXPONENT_BIAS : 0;
  long places = conversion->precision >= 0 ? conversion->precision : EXACT_DIGITS - __builtin_ctzl(mantissa | one) / 4;
  if (places < EXACT_DIGITS) {
    uint64_t last_kept = one >> 4 * places;
    mantissa += last_kept / 2 - !(mantissa & last_kept);
  }

  char text[places + MAX_CONVERSION_LENGTH], *next = text, number[8] = {0}, prefix[4];
  *next++ = digits[mantissa / one];
  if (places || conversion->is_alternate) *next++ = '.';
  for (long i = 0; i < places; i++) *next++ = digits[(mantissa = mantissa % one * 16) / one];
  *next++ = is_upper ? 'P' : 'p';
  *next++ = exponent < 0 ? '-' : '+';
  next = stpcpy(next, prepend_decimal(number + sizeof number - 1, exponent < 0 ? -exponent : exponent));
  strcpy(stpcpy(prefix, sign_for(conversion, bits_of(value) >> 63)), is_upper ? "0X" : "0x");
  __print_field(output, conversion, prefix, 0, text, next - text);
}
