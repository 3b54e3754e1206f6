/* The text of one conversion. */
#include "libc/streams.h"
#include "print.h"
#include <errno.h>
#include <wchar.h>

void __print_field(struct output *output, const struct conversion *conversion, const char *prefix,
                   long zeros, const char *text, size_t size) {
  size_t prefix_size = *prefix ? strlen(prefix) : 0;
  long spaces = conversion->width - (long)(prefix_size + zeros + size);
  if (conversion->has_zeros && spaces > 0) zeros += spaces, spaces = 0;
  if (spaces > 0 && !conversion->is_left) __print_repeated(output, ' ', spaces);
  print_text(output, prefix, prefix_size);
  if (zeros) __print_repeated(output, '0', zeros);
  print_text(output, text, size);
  if (spaces > 0 && conversion->is_left) __print_repeated(output, ' ', spaces);
}

static void print_bytes(struct output *output, struct conversion *conversion, const char *text, size_t size) {
  conversion->has_zeros = false;
  __print_field(output, conversion, "", 0, text, size);
}

static void print_string(struct output *output, struct conversion *conversion, const char *text) {
  /* A negative precision becomes the largest size. */
  size_t most = conversion->precision;
  if (!text) text = most < strlen("(null)") ? "" : "(null)";
  print_bytes(output, conversion, text, conversion->precision < 0 ? strlen(text) : strnlen(text, most));
}

static char *prepend_bit_groups(char *end, uint64_t value, int bits, const char *digits) {
  do *--end = digits[value & ((1 << bits) - 1)];
  while (value >>= bits);
  return end;
}

static void print_number(struct output *output, struct conversion *conversion, const char *prefix, uint64_t value) {
  char digits[64], *end = digits + sizeof digits, *start;
  char letter = conversion->letter;
  int bits = letter == 'o' ? 3 : (letter | ' ') == 'x' ? 4 : (letter | ' ') == 'b' ? 1 : 0;
  if (!value && !conversion->precision) start = end;
  else if (!bits) start = prepend_decimal(end, value);
  else start = prepend_bit_groups(end, value, bits, letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef");
  long zeros = conversion->precision > end - start ? conversion->precision - (end - start) : 0;
  if (letter == 'o' && conversion->is_alternate && !zeros && (value || start == end)) zeros = 1;
  conversion->has_zeros &= conversion->precision < 0;
  __print_field(output, conversion, prefix, zeros, start, end - start);
}

static int unused_bits(enum size size) {
  return size == SIZE_CHAR ? 56 : size == SIZE_SHORT ? 48 : size == SIZE_PLAIN ? 32 : 0;
}

static void print_signed(struct output *output, struct conversion *conversion, uint64_t bits) {
  int64_t value = (int64_t)(bits << unused_bits(conversion->size)) >> unused_bits(conversion->size);
  print_number(output, conversion, sign_for(conversion, value < 0), value < 0 ? -(uint64_t)value : (uint64_t)value);
}

static void print_unsigned(struct output *output, struct conversion *conversion, uint64_t bits) {
  uint64_t value = bits & UINT64_MAX >> unused_bits(conversion->size);
  bool names_base = conversion->is_alternate && value && conversion->letter != 'u' && conversion->letter != 'o';
  print_number(output, conversion, names_base ? (char[]){'0', conversion->letter, 0} : "", value);
}

static void print_pointer(struct output *output, struct conversion *conversion, uint64_t address) {
  if (!address) return print_bytes(output, conversion, "(nil)", strlen("(nil)"));
  conversion->letter = 'x';
  print_number(output, conversion, conversion->has_plus ? "+0x" : conversion->has_space ? " 0x" : "0x",
               address + __pointer_shift);
}

char *__write_conversion(char *text, const struct conversion *conversion) {
  char digits[16] = {0}, *end = digits + sizeof digits - 1;
  *text++ = '%';
  if (conversion->is_alternate) *text++ = '#';
  if (conversion->is_grouped) *text++ = '\'';
  text = stpcpy(text, sign_for(conversion, false));
  if (conversion->is_left) *text++ = '-';
  if (conversion->has_zeros) *text++ = '0';
  if (conversion->width) text = stpcpy(text, prepend_decimal(end, conversion->width));
  if (conversion->precision >= 0) text = stpcpy(stpcpy(text, "."), prepend_decimal(end, conversion->precision));
  return text;
}

/* A percent sign that starts no conversion, as in "50%\n", is printed. */
void __print_unknown(struct output *output, const struct conversion *conversion) {
  char text[MAX_CONVERSION_LENGTH], *end = __write_conversion(text, conversion);
  if (conversion->letter) *end++ = conversion->letter;
  output->has_unknown = true;
  print_text(output, text, end - text);
}

void __print_value(struct output *output, struct conversion *conversion, union argument value) {
  bool is_wide = conversion->size >= SIZE_LONG || conversion->letter == 'C' || conversion->letter == 'S';
  switch (conversion->letter) {
  case 'd': case 'i':
    return print_signed(output, conversion, value.integer);
  case 'u': case 'o': case 'x': case 'X': case 'b': case 'B':
    return print_unsigned(output, conversion, value.integer);
  case 'f': case 'F': case 'e': case 'E': case 'g': case 'G': case 'a': case 'A':
    if (conversion->size == SIZE_LONG_LONG) return __print_with_musl(output, conversion, value.long_real);
    return __print_real(output, conversion, value.real);
  case 'c': case 'C':
    if (!is_wide) return print_bytes(output, conversion, &(char){value.integer}, 1);
    conversion->letter = 'C';
    return __print_with_musl(output, conversion, (wint_t)value.integer);
  case 's': case 'S':
    if (!is_wide || !value.pointer) return print_string(output, conversion, value.pointer);
    conversion->letter = 'S';
    return __print_with_musl(output, conversion, value.pointer);
  case 'p': return print_pointer(output, conversion, value.integer);
  case 'm': return print_string(output, conversion, strerror(errno));
  case 'n': return store_integer(value.pointer, conversion->size, printed_size(output));
  case '%': return print_text(output, "%", 1);
  default: return __print_unknown(output, conversion);
  }
}
