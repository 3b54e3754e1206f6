/* Reads a scanf format, and matches the input against it. */
#include "scan.h"
#include <stdarg.h>

enum outcome { MATCHED, ASSIGNED, MISMATCHED, ENDED };

static void skip_spaces(struct input *input) {
  while (is_space(peek(input))) take(input);
}

static enum outcome match_literal(struct input *input, char wanted) {
  int next = peek(input);
  if (next != (unsigned char)wanted) return next == EOF ? ENDED : MISMATCHED;
  take(input);
  return MATCHED;
}

/* From after the opening bracket. Returns whether there is a closing one, and moves past it. */
static bool read_set(const char **format, bool is_wanted[256]) {
  bool is_inverted = **format == '^';
  const unsigned char *first = (const unsigned char *)*format + is_inverted, *next = first;
  memset(is_wanted, is_inverted, 256);
  for (; *next && (*next != ']' || next == first); next++) {
    bool is_range = *next == '-' && next > first && next[1] && next[1] != ']' && next[-1] <= next[1];
    if (is_range) memset(is_wanted + next[-1], !is_inverted, next[1] - next[-1]);
    else is_wanted[*next] = !is_inverted;
  }
  *format = (const char *)next + (*next != 0);
  return *next;
}

static void *numbered_target(va_list all, int position) {
  va_list list;
  va_copy(list, all);
  while (--position) va_arg(list, void *);
  void *target = va_arg(list, void *);
  va_end(list);
  return target;
}

static enum outcome scan_text(struct input *input, struct field *field, const char **format) {
  bool is_wanted[256];
  if (field->letter == 'C' || field->letter == 'S') field->letter |= ' ', field->size = SIZE_LONG;
  if (field->letter != '[') memset(is_wanted, true, sizeof is_wanted);
  else if (!read_set(format, is_wanted)) return MISMATCHED;
  for (int space = '\t'; field->letter == 's' && space <= ' '; space++) is_wanted[space] = !is_space(space);
  if (field->letter == 'c' && input->width < 0) input->width = 1;
  if (peek(input) == EOF) return ENDED;
  return __scan_text(input, field, is_wanted) ? MATCHED : MISMATCHED;
}

static enum outcome scan_field(struct input *input, struct field *field, const char **format) {
  switch (field->letter) {
  case 'd': case 'i': case 'u': case 'o': case 'x': case 'X': case 'p':
    return peek(input) == EOF ? ENDED : __scan_integer(input, field) ? MATCHED : MISMATCHED;
  case 'f': case 'F': case 'e': case 'E': case 'g': case 'G': case 'a': case 'A':
    return peek(input) == EOF ? ENDED : __scan_real(input, field) ? MATCHED : MISMATCHED;
  case 'c': case 'C': case 's': case 'S': case '[':
    return scan_text(input, field, format);
  case 'n':
    if (field->target) store_integer(field->target, field->size, input->count);
    return MATCHED;
  case '%': return match_literal(input, '%');
  default: return MISMATCHED;
  }
}

/* From after the percent sign, to after the conversion. */
static enum outcome convert(struct input *input, const char **format, va_list all, va_list *rest) {
  int position = read_position(format);
  bool is_kept = true;
  for (; **format == '*' || **format == '\''; ++*format) is_kept &= **format != '*';
  int width = read_decimal(format);
  struct field field = {.allocates = **format == 'm'};
  *format += field.allocates;
  field.size = read_size(format);
  if (!(field.letter = *(*format)++)) return MISMATCHED;
  if (is_kept && field.letter != '%') field.target = position ? numbered_target(all, position) : va_arg(*rest, void *);

  if (field.letter != '[' && field.letter != 'n' && (field.letter | ' ') != 'c') skip_spaces(input);
  input->width = width ? width : -1;
  enum outcome outcome = scan_field(input, &field, format);
  input->width = -1;
  return outcome == MATCHED && field.target && field.letter != 'n' ? ASSIGNED : outcome;
}

int vfscanf(FILE *restrict stream, const char *restrict whole_format, va_list arguments) {
  struct input input = {.stream = stream, .width = -1};
  va_list rest;
  va_copy(rest, arguments);
  int assigned = 0;
  enum outcome outcome = MATCHED;
  FLOCK(stream);
  for (const char *format = whole_format; (outcome == MATCHED || outcome == ASSIGNED) && *format;) {
    char next = *format++;
    if (is_space(next)) skip_spaces(&input);
    else if (next != '%') outcome = match_literal(&input, next);
    else assigned += (outcome = convert(&input, &format, arguments, &rest)) == ASSIGNED;
  }
  FUNLOCK(stream);
  va_end(rest);
  return outcome == ENDED && !assigned ? EOF : assigned;
}
