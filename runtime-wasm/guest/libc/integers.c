/* The integer functions of <stdlib.h>. */
#include "integers.h"
#include <inttypes.h>
#include <stdlib.h>

int abs(int value) { return value < 0 ? -(unsigned)value : (unsigned)value; }
long labs(long value) { return value < 0 ? -(unsigned long)value : (unsigned long)value; }
long long llabs(long long value) { return labs(value); }
div_t div(int top, int bottom) { return (div_t){top / bottom, top % bottom}; }
ldiv_t ldiv(long top, long bottom) { return (ldiv_t){top / bottom, top % bottom}; }
lldiv_t lldiv(long long top, long long bottom) { return (lldiv_t){top / bottom, top % bottom}; }

/* Unlike musl's, and like glibc's, it leaves errno alone when there are no digits. */
static unsigned long parse(const char *text, char **end, int base, bool is_signed) {
  if (base < 0 || base == 1 || base > 36) return errno = EINVAL, 0;
  const char *next = text;
  while (is_space(*next)) next++;
  struct integer integer = {.is_negative = *next == '-'};
  next += *next == '-' || *next == '+';
  bool names_hex = next[0] == '0' && (next[1] | ' ') == 'x' && digit_value(next[2]) < 16;
  if (!base) base = names_hex ? 16 : *next == '0' ? 8 : 10;
  if (base == 16 && names_hex) next += 2;
  while (add_digit(&integer, *next, base)) next++;
  if (end) *end = (char *)(integer.has_digits ? next : text);
  return integer_value(integer, is_signed);
}

#define DEFINE_PARSER(type, name, is_signed)                                                       \
  type name(const char *restrict text, char **restrict end, int base) {                            \
    return parse(text, end, base, is_signed);                                                      \
  }

DEFINE_PARSER(long, strtol, true)
DEFINE_PARSER(long long, strtoll, true)
DEFINE_PARSER(intmax_t, strtoimax, true)
DEFINE_PARSER(unsigned long, strtoul, false)
DEFINE_PARSER(unsigned long long, strtoull, false)
DEFINE_PARSER(uintmax_t, strtoumax, false)

long atol(const char *text) { return strtol(text, 0, 10); }
int atoi(const char *text) { return atol(text); }
long long atoll(const char *text) { return atol(text); }
