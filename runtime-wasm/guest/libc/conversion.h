/* What the formats of printf and scanf have in common. */
#pragma once
#include <limits.h>
#include <stdbool.h>
#include <string.h>

/* SIZE_LONG_LONG is also that of a long double: glibc takes `ll`, `L` and `q` to be the same. */
enum size { SIZE_CHAR, SIZE_SHORT, SIZE_PLAIN, SIZE_LONG, SIZE_LONG_LONG };

static inline bool is_digit(int character) { return character >= '0' && character <= '9'; }

/* Reads any digits. A number that is too large becomes INT_MAX. */
static inline int read_decimal(const char **format) {
  long number = 0;
  for (; is_digit(**format); ++*format) {
    number = 10 * number + (**format - '0');
    if (number > INT_MAX) number = INT_MAX;
  }
  return number;
}

/* Reads the `2$` that names an argument. Without one, reads nothing and returns zero. */
static inline int read_position(const char **format) {
  const char *rest = *format;
  int position = read_decimal(&rest);
  if (!position || *rest != '$') return 0;
  *format = rest + 1;
  return position;
}

static inline enum size read_size(const char **format) {
  switch (*(*format)++) {
  case 'h': return **format == 'h' ? (++*format, SIZE_CHAR) : SIZE_SHORT;
  case 'l': return **format == 'l' ? (++*format, SIZE_LONG_LONG) : SIZE_LONG;
  case 'L': case 'q': return SIZE_LONG_LONG;
  case 'j': case 't': case 'z': case 'Z': return SIZE_LONG;
  case 'I': /* Visual Studio's. */
    if (!strncmp(*format, "32", 2)) return *format += 2, SIZE_PLAIN;
    if (!strncmp(*format, "64", 2)) *format += 2;
    return SIZE_LONG;
  default: return --*format, SIZE_PLAIN;
  }
}

static inline void store_integer(void *target, enum size size, unsigned long value) {
  if (size == SIZE_CHAR) *(char *)target = value;
  else if (size == SIZE_SHORT) *(short *)target = value;
  else if (size == SIZE_PLAIN) *(int *)target = value;
  else *(long *)target = value;
}
