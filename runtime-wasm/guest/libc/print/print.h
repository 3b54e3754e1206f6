/* printf, by glibc's rules. musl only supplies the digits of some reals, and wide characters. */
#pragma once
#include "libc/conversion.h"
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

/* Text gathers between `start` and `end`, and goes to the stream whenever that is full. */
struct output {
  char *start, *next, *end;
  FILE *stream;
  size_t flushed;
  bool is_locked, has_failed;
  /* The format had a percent sign that starts no conversion. */
  bool has_unknown;
};

/* One conversion, such as %-8.3lld. */
struct conversion {
  bool is_left, has_plus, has_space, is_alternate, has_zeros, is_grouped;
  /* The precision is negative if there is none. */
  int width, precision;
  enum size size;
  char letter;
};

union argument {
  uint64_t integer;
  void *pointer;
  double real;
  long double long_real;
};

/* Writes more than there is room for. */
void __print_overflow(struct output *output, const char *text, size_t size);
void __print_repeated(struct output *output, char character, long count);

static inline void print_text(struct output *output, const char *text, size_t size) {
  if (size > (size_t)(output->end - output->next)) return __print_overflow(output, text, size);
  if (size == 1) *output->next = *text;
  else if (size) memmove(output->next, text, size);
  output->next += size;
}

static inline size_t printed_size(const struct output *output) {
  return output->flushed + (output->next - output->start);
}

static inline const char *sign_for(const struct conversion *conversion, bool is_negative) {
  return is_negative ? "-" : conversion->has_plus ? "+" : conversion->has_space ? " " : "";
}

static inline char *prepend_decimal(char *end, uint64_t value) {
  do *--end = '0' + value % 10;
  while (value /= 10);
  return end;
}

void __print_format(struct output *output, const char *format, va_list arguments);
void __print_value(struct output *output, struct conversion *conversion, union argument value);
void __print_unknown(struct output *output, const struct conversion *conversion);
void __print_real(struct output *output, const struct conversion *conversion, double value);
void __print_hex_real(struct output *output, const struct conversion *conversion, double value);
/* Fills the width with a prefix such as a sign, at least `zeros` zeros, and the text. */
void __print_field(struct output *output, const struct conversion *conversion, const char *prefix,
                   long zeros, const char *text, size_t size);
/* The conversion's one argument follows. */
void __print_with_musl(struct output *output, const struct conversion *conversion, ...);
/* Writes the percent sign, flags, width and precision, and returns their end. */
char *__write_conversion(char *text, const struct conversion *conversion);
enum { MAX_CONVERSION_LENGTH = 32 };
