/* Reads a printf format, and fetches the arguments that it asks for. */
#include "print.h"
#include <errno.h>

enum kind { KIND_NONE, KIND_INT, KIND_LONG, KIND_DOUBLE, KIND_LONG_DOUBLE };

/* Which argument gives each part of a conversion: its number, the next one, or none. */
enum { NEXT = 0, ABSENT = -1 };
struct positions {
  int width, precision, value;
};

struct arguments {
  const char *format;
  va_list all, rest;
};

static inline bool read_flag(char flag, struct conversion *conversion) {
  switch (flag) {
  case '-': return conversion->is_left = true;
  case '+': return conversion->has_plus = true;
  case ' ': return conversion->has_space = true;
  case '#': return conversion->is_alternate = true;
  case '0': return conversion->has_zeros = true;
  case '\'': return conversion->is_grouped = true;
  default: return false;
  }
}

/* From after the percent sign. Returns the place of the conversion's letter. */
static inline const char *read_conversion(const char *format, struct conversion *conversion,
                                          struct positions *positions) {
  *conversion = (struct conversion){.precision = -1};
  *positions = (struct positions){ABSENT, ABSENT, read_position(&format)};
  while (read_flag(*format, conversion)) format++;
  if (*format == '*') format++, positions->width = read_position(&format);
  else conversion->width = read_decimal(&format);
  if (*format == '.' && format[1] == '*') format += 2, positions->precision = read_position(&format);
  else if (*format == '.') format++, conversion->precision = read_decimal(&format);
  conversion->size = read_size(&format);
  conversion->letter = *format;
  return format;
}

static inline enum kind kind_of(const struct conversion *conversion) {
  switch (conversion->letter) {
  case 'd': case 'i': case 'u': case 'o': case 'x': case 'X': case 'b': case 'B':
    return conversion->size >= SIZE_LONG ? KIND_LONG : KIND_INT;
  case 'f': case 'F': case 'e': case 'E': case 'g': case 'G': case 'a': case 'A':
    return conversion->size == SIZE_LONG_LONG ? KIND_LONG_DOUBLE : KIND_DOUBLE;
  case 'c': case 'C': return KIND_INT;
  case 's': case 'S': case 'p': case 'n': return KIND_LONG;
  default: return KIND_NONE;
  }
}

static inline union argument take(va_list *list, enum kind kind) {
  switch (kind) {
  case KIND_INT: return (union argument){.integer = va_arg(*list, unsigned)};
  case KIND_LONG: return (union argument){.integer = va_arg(*list, unsigned long)};
  case KIND_DOUBLE: return (union argument){.real = va_arg(*list, double)};
  case KIND_LONG_DOUBLE: return (union argument){.long_real = va_arg(*list, long double)};
  default: return (union argument){0};
  }
}

/* An argument that no conversion prints is a width, a precision, or unused: an int. */
static enum kind kind_at(const char *format, int position) {
  struct conversion conversion;
  struct positions positions;
  for (; (format = strchr(format, '%')); format += *format != 0) {
    format = read_conversion(format + 1, &conversion, &positions);
    if (positions.value == position) return kind_of(&conversion);
  }
  return KIND_INT;
}

__attribute__((noinline)) static union argument take_numbered(struct arguments *arguments,
                                                              int position, enum kind kind) {
  va_list list;
  va_copy(list, arguments->all);
  for (int before = 1; before < position; before++) take(&list, kind_at(arguments->format, before));
  union argument value = take(&list, kind);
  va_end(list);
  return value;
}

static inline union argument fetch(struct arguments *arguments, int position, enum kind kind) {
  return position == NEXT ? take(&arguments->rest, kind) : take_numbered(arguments, position, kind);
}

void __print_format(struct output *output, const char *format, va_list list) {
  struct arguments arguments = {.format = format};
  va_copy(arguments.all, list);
  va_copy(arguments.rest, list);
  for (;; format++) {
    const char *text = format;
    while (*format && *format != '%') format++;
    print_text(output, text, format - text);
    if (!*format) break;

    struct conversion conversion;
    struct positions positions;
    format = read_conversion(format + 1, &conversion, &positions);
    if (positions.width != ABSENT) {
      int width = fetch(&arguments, positions.width, KIND_INT).integer;
      conversion.is_left |= width < 0;
      conversion.width = width == INT_MIN ? INT_MAX : width < 0 ? -width : width;
    }
    if (positions.precision != ABSENT) conversion.precision = fetch(&arguments, positions.precision, KIND_INT).integer;
    /* glibc prints an unfinished conversion only if an unknown one came before, as in "5% of 20%". */
    if (!conversion.letter && output->has_unknown) {
      __print_unknown(output, &conversion);
      break;
    }
    if (!conversion.letter || conversion.width == INT_MAX) {
      errno = conversion.letter ? EOVERFLOW : EINVAL;
      output->has_failed = true;
      break;
    }
    conversion.has_zeros &= !conversion.is_left;
    __print_value(output, &conversion, fetch(&arguments, positions.value, kind_of(&conversion)));
  }
  va_end(arguments.all);
  va_end(arguments.rest);
}
