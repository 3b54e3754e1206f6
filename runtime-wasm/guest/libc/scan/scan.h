/* scanf, by glibc's rules. musl's differ on numbers that are cut short or too large. */
#pragma once
#include "libc/conversion.h"
#include "libc/integers.h"
#include "stdio_impl.h"

struct input {
  FILE *stream;
  /* How many characters have been taken, and how many more this conversion may take. */
  long count, width;
};

/* One conversion, such as %20ls. */
struct field {
  char letter;
  enum size size;
  bool allocates;
  /* Null if the value is not to be kept. */
  void *target;
};

/* The next character, which stays in the stream. EOF also at the end of the field's width. */
static inline int peek(struct input *input) {
  FILE *stream = input->stream;
  if (!input->width) return EOF;
  if (stream->rpos == stream->rend) {
    int next = __uflow(stream);
    if (next == EOF) return EOF;
    /* Push the character back. A stream has room for that before its buffer; sscanf's read-only
     * text holds it already. */
    if (*--stream->rpos != next) *stream->rpos = next;
  }
  return *stream->rpos;
}

/* Only after `peek` has given a character. */
static inline int take(struct input *input) {
  input->count++, input->width--;
  return *input->stream->rpos++;
}

/* Takes the next character if it is this one or, for a small letter, its capital. */
static inline bool accept(struct input *input, char wanted) {
  int next = peek(input);
  if (next != wanted && !(wanted >= 'a' && wanted <= 'z' && (next | ' ') == wanted)) return false;
  take(input);
  return true;
}

/* Each returns whether the input matched. There is at least one character to read. */
bool __scan_integer(struct input *input, const struct field *field);
bool __scan_real(struct input *input, const struct field *field);
/* `is_wanted` has an entry for each byte. */
bool __scan_text(struct input *input, const struct field *field, const bool *is_wanted);
