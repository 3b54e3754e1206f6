/* Formats one conversion with musl's printf. */
#include "print.h"
#include "stdio_impl.h"

int __musl_vfprintf(FILE *stream, const char *format, va_list arguments);
/* The same source, compiled with a long double of 64 bits. Its decimal digits are exact for any
 * width of that type, so a double gets the same text, without 128-bit arithmetic in software. */
int __musl_vfprintf_of_doubles(FILE *stream, const char *format, va_list arguments);

static size_t pass_on(FILE *stream, const unsigned char *bytes, size_t size) {
  print_text(stream->cookie, (const char *)stream->wbase, stream->wpos - stream->wbase);
  print_text(stream->cookie, (const char *)bytes, size);
  stream->wpos = stream->wbase;
  return size;
}

void __print_with_musl(struct output *output, const struct conversion *conversion, ...) {
  bool is_long = conversion->size == SIZE_LONG_LONG && conversion->letter != 'C' && conversion->letter != 'S';
  char format[MAX_CONVERSION_LENGTH] = {0}, *end = __write_conversion(format, conversion);
  if (is_long) *end++ = 'L';
  *end = conversion->letter;

  FILE stream = {.lbf = EOF, .lock = -1, .write = pass_on, .cookie = output, .buf = (unsigned char[1]){0}};
  va_list argument;
  va_start(argument, conversion);
  int size = is_long ? __musl_vfprintf(&stream, format, argument) : __musl_vfprintf_of_doubles(&stream, format, argument);
  va_end(argument);
  output->has_failed |= size < 0;
}
