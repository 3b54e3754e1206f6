/* scanf's numbers. As in glibc, what could still become a number is taken and not given back, so
 * "1e" is 1 and a lone sign is lost. */
#include "buffer.h"
#include "scan.h"

/* The first character that differs is taken too. */
static bool take_word(struct input *input, const char *word) {
  for (; *word; word++) {
    if (accept(input, *word)) continue;
    if (peek(input) != EOF) take(input);
    return false;
  }
  return true;
}

bool __scan_integer(struct input *input, const struct field *field) {
  char letter = field->letter;
  int base = letter == 'd' || letter == 'u' ? 10 : letter == 'o' ? 8 : letter == 'i' ? 0 : 16;
  struct integer integer = {0};
  bool has_room_for_nil = input->width < 0 || input->width >= (long)strlen("(nil)");
  if (letter == 'p' && has_room_for_nil && accept(input, '(')) {
    for (const char *rest = "nil)"; *rest; rest++)
      if (!accept(input, *rest)) return false;
    integer.has_digits = true;
  } else {
    if (!(integer.is_negative = accept(input, '-'))) accept(input, '+');
    if ((integer.has_digits = accept(input, '0'))) {
      if ((!base || base == 16) && accept(input, 'x')) base = 16;
      if (!base) base = 8;
    }
    while (add_digit(&integer, peek(input), base ? base : 10)) take(input);
    /* glibc reads one character ahead even where the width ends the number, which `feof` can show. */
    input->width = -1, peek(input);
  }
  if (!integer.has_digits) return false;
  unsigned long value = integer_value(integer, letter == 'd' || letter == 'i');
  if (field->target) store_integer(field->target, letter == 'p' ? SIZE_LONG : field->size, value);
  return true;
}

static bool copy_if(struct input *input, struct buffer *text, char wanted) {
  if (!accept(input, wanted)) return false;
  append(text, wanted);
  return true;
}

static bool copy_digits(struct input *input, struct buffer *text, int base) {
  size_t before = text->size;
  while (digit_value(peek(input)) < base) append(text, take(input));
  return text->size > before;
}

static void copy_sign(struct input *input, struct buffer *text) {
  if (!copy_if(input, text, '-')) copy_if(input, text, '+');
}

static bool copy_word(struct input *input, struct buffer *text, const char *word) {
  for (const char *letter = word; *letter; letter++) append(text, *letter);
  return take_word(input, word);
}

static bool copy_real(struct input *input, struct buffer *text) {
  copy_sign(input, text);
  int first = peek(input) | ' ';
  if (first == 'n') return copy_word(input, text, "nan");
  if (first == 'i') return copy_word(input, text, "inf") && (!accept(input, 'i') || take_word(input, "nity"));
  bool has_digits = copy_if(input, text, '0');
  /* glibc takes the `x` only if the width leaves room for a digit. */
  int base = has_digits && input->width != 1 && copy_if(input, text, 'x') ? 16 : 10;
  has_digits = copy_digits(input, text, base) || (has_digits && base == 10);
  bool has_point = copy_if(input, text, '.');
  has_digits |= has_point && copy_digits(input, text, base);
  if (!has_digits) return base == 16 && has_point;
  if (copy_if(input, text, base == 16 ? 'p' : 'e')) {
    copy_sign(input, text);
    copy_digits(input, text, 10);
  }
  return true;
}

bool __scan_real(struct input *input, const struct field *field) {
  char space[64];
  struct buffer text = {.bytes = space, .room = sizeof space};
  bool is_number = copy_real(input, &text);
  append(&text, 0);
  if (is_number && field->target) {
    if (field->size == SIZE_LONG_LONG) *(long double *)field->target = strtold(text.bytes, 0);
    else if (field->size == SIZE_LONG) *(double *)field->target = strtod(text.bytes, 0);
    else *(float *)field->target = strtof(text.bytes, 0);
  }
  if (text.is_on_heap) free(text.bytes);
  return is_number;
}
