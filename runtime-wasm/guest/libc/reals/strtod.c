/* strtod and strtof: the syntax of a real, and rounding to the nearest value. */
#include "libc/integers.h"
#include "math/doubles.h"
#include "reals.h"
#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* As in <float.h>. */
struct format {
  int mantissa_bits, min_exponent, max_exponent;
};

/* Whether to round up when that many of the lowest bits, from 1 to 64, are dropped. */
static bool rounds_up(struct binary number, int dropped) {
  uint64_t half = 1UL << (dropped - 1), is_odd = number.bits & half << 1;
  return number.bits & half && (number.bits & (half - 1) || number.is_inexact || is_odd);
}

/* The result is exact as a double, and as a float if that is the format. */
static double round_to(struct format format, struct binary number) {
  if (!number.bits) return 0;
  int shift = __builtin_clzl(number.bits), spare = 64 - format.mantissa_bits;
  number.bits <<= shift, number.exponent -= shift;
  long lacking = format.min_exponent - (number.exponent + 64), dropped = spare + (lacking > 0 ? lacking : 0);
  if (dropped > 64) return errno = ERANGE, 0;
  uint64_t kept = (number.bits >> (dropped - 1) >> 1) + rounds_up(number, dropped);
  if (kept && number.exponent + dropped + 64 - __builtin_clzl(kept) > format.max_exponent) return errno = ERANGE, INFINITY;
  /* It underflows if it is inexact, and would be subnormal even when rounded to all the format's bits. */
  bool reaches_normal = lacking == 1 && ~number.bits >> spare == 0 && rounds_up(number, spare);
  if (lacking > 0 && !reaches_normal && (number.is_inexact || number.bits << (64 - dropped))) errno = ERANGE;
  return scalbn(kept, number.exponent + dropped);
}

static struct binary hex_to_binary(const char *start, const char *end, long exponent) {
  struct binary number = {.exponent = exponent};
  for (; start < end; start++) {
    if (*start == '.') continue;
    if (number.bits >> 60) number.exponent += 4, number.is_inexact |= *start != '0';
    else number.bits = number.bits << 4 | digit_value(*start);
  }
  return number;
}

static const char *skip_digits(const char *text, int base) {
  while (digit_value(*text) < base) text++;
  return text;
}

static bool starts_number(const char *text, int base) { return digit_value(text[*text == '.']) < base; }

/* Reads nothing unless the letter is there and has digits after it. */
static long read_exponent(const char **text, char letter) {
  if ((**text | ' ') != letter) return 0;
  const char *sign = *text + 1, *digit = sign + (*sign == '-' || *sign == '+');
  long size = 0;
  for (; digit_value(*digit) < 10; *text = ++digit) size = size > UINT32_MAX ? size : 10 * size + (*digit - '0');
  return *sign == '-' ? -size : size;
}

/* If the digits and the power of ten are both exact doubles, one operation rounds them correctly. A float is
 * rounded once more, which can only go wrong from the very middle between two. Gives zero where it cannot tell. */
static double short_decimal(struct format format, const char *start, const char *end, long exponent) {
  static const double tens[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  enum { MOST_DIGITS = 18, FLOAT_SPARE_BITS = DBL_MANT_DIG - FLT_MANT_DIG };
  if (end - start > MOST_DIGITS || __builtin_labs(exponent) >= (long)(sizeof tens / sizeof *tens)) return 0;
  int64_t digits = 0;
  for (; start < end; start++)
    if (*start != '.') digits = 10 * digits + (*start - '0');
  if (digits >> DBL_MANT_DIG) return 0;
  double value = exponent < 0 ? digits / tens[-exponent] : digits * tens[exponent];
  bool is_middle = bits_of(value) % (1 << FLOAT_SPARE_BITS) == 1 << (FLOAT_SPARE_BITS - 1);
  return format.mantissa_bits == FLT_MANT_DIG && is_middle ? 0 : value;
}

static double read_number(const char **text, struct format format) {
  bool is_hex = **text == '0' && ((*text)[1] | ' ') == 'x' && starts_number(*text + 2, 16);
  const char *start = *text + (is_hex ? 2 : 0), *point = skip_digits(start, is_hex ? 16 : 10);
  const char *end = *text = *point == '.' ? skip_digits(point + 1, is_hex ? 16 : 10) : point;
  long places = end > point ? end - point - 1 : 0, exponent = read_exponent(text, is_hex ? 'p' : 'e');
  while (start < end && (*start == '0' || *start == '.')) start++;
  if (start == end) return 0;
  if (is_hex) return round_to(format, hex_to_binary(start, end, exponent - 4 * places));
  return short_decimal(format, start, end, exponent - places) ?: round_to(format, __decimal_to_binary(start, end, exponent - places));
}

static bool skip_word(const char **text, const char *word) {
  return !strncasecmp(*text, word, strlen(word)) && (*text += strlen(word));
}

/* What may stand in parentheses after "nan" is skipped, and does not reach the NaN's bits. */
static const char *skip_payload(const char *text) {
  if (*text != '(') return text;
  const char *next = text + 1;
  while (digit_value(*next) < INT_MAX || *next == '_') next++;
  return *next == ')' ? next + 1 : text;
}

static double parse(const char *text, char **end, struct format format) {
  const char *next = text;
  while (is_space(*next)) next++;
  bool is_negative = *next == '-';
  next += is_negative || *next == '+';
  double size = 0;
  if (starts_number(next, 10)) size = read_number(&next, format);
  else if (skip_word(&next, "infinity") || skip_word(&next, "inf")) size = INFINITY;
  else if (skip_word(&next, "nan")) size = NAN, next = skip_payload(next);
  else next = text, is_negative = false;
  if (end) *end = (char *)next;
  return is_negative ? -size : size;
}

double strtod(const char *restrict text, char **restrict end) {
  return parse(text, end, (struct format){DBL_MANT_DIG, DBL_MIN_EXP, DBL_MAX_EXP});
}

float strtof(const char *restrict text, char **restrict end) {
  return parse(text, end, (struct format){FLT_MANT_DIG, FLT_MIN_EXP, FLT_MAX_EXP});
}
