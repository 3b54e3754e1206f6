/* Reads an integer digit by digit, for strtol and scanf alike. */
#pragma once
#include <errno.h>
#include <limits.h>
#include <stdbool.h>

struct integer {
  unsigned long size;
  bool is_negative, has_digits, has_overflowed;
};

static inline bool is_space(int character) { return character == ' ' || (character >= '\t' && character <= '\r'); }

/* INT_MAX for what is a digit in no base. */
static inline int digit_value(int character) {
  if (character >= '0' && character <= '9') return character - '0';
  return (character | ' ') >= 'a' && (character | ' ') <= 'z' ? (character | ' ') - 'a' + 10 : INT_MAX;
}

/* Returns whether the character is a digit in that base. */
static inline bool add_digit(struct integer *integer, int character, int base) {
  unsigned long digit = digit_value(character);
  if (digit >= (unsigned)base) return false;
  /* Below 2^58 no base overflows, which spares most digits the division. */
  if (integer->size >> 58 && integer->size > (ULONG_MAX - digit) / base) integer->has_overflowed = true;
  integer->size = integer->size * base + digit;
  return integer->has_digits = true;
}

/* One that is out of range becomes the nearest limit, and sets errno. */
static inline unsigned long integer_value(struct integer integer, bool is_signed) {
  unsigned long limit = is_signed ? (unsigned long)LONG_MAX + integer.is_negative : ULONG_MAX;
  if (integer.has_overflowed || integer.size > limit) return errno = ERANGE, limit;
  return integer.is_negative ? -integer.size : integer.size;
}
