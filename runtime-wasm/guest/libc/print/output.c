/* Where printf's text goes. A short text is made before the stream is locked; a long one holds the
 * lock from its first write to its last. Either way no other thread's text comes between. */
#include "print.h"
#include "stdio_impl.h"
#include <errno.h>

enum { BUFFER_BYTES = 512 };

static void write_out(struct output *output, const char *text, size_t size) {
  if (!output->is_locked && output->stream->lock >= 0) output->is_locked = __lockfile(output->stream);
  if (size && __fwritex((const void *)text, size, output->stream) < size) output->has_failed = true;
  output->flushed += size;
}

static void flush(struct output *output) {
  write_out(output, output->start, output->next - output->start);
  output->next = output->start;
}

void __print_overflow(struct output *output, const char *text, size_t size) {
  flush(output);
  if (size < BUFFER_BYTES) print_text(output, text, size);
  else write_out(output, text, size);
}

void __print_repeated(struct output *output, char character, long count) {
  for (; count > 0; count--) print_text(output, &character, 1);
}

static int result_of(const struct output *output) {
  if (printed_size(output) > INT_MAX) return errno = EOVERFLOW, -1;
  return output->has_failed ? -1 : (int)printed_size(output);
}

int vfprintf(FILE *restrict stream, const char *restrict format, va_list arguments) {
  char buffer[BUFFER_BYTES];
  struct output output = {.start = buffer, .next = buffer, .end = buffer + sizeof buffer, .stream = stream};
  __print_format(&output, format, arguments);
  flush(&output);
  if (output.is_locked) __unlockfile(stream);
  return result_of(&output);
}

/* The text is not cleared first, so `sprintf(text, "%s more", text)` appends, as in glibc. */
int vsprintf(char *restrict text, const char *restrict format, va_list arguments) {
  struct output output = {.start = text, .next = text, .end = (char *)PTRDIFF_MAX};
  __print_format(&output, format, arguments);
  *output.next = 0;
  return result_of(&output);
}
