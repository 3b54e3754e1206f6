/* A byte buffer that starts in the caller's space, and moves to the heap if it outgrows that. */
#pragma once
#include "host.h"
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

struct buffer {
  char *bytes;
  size_t size, room;
  bool is_on_heap;
};

static inline void append(struct buffer *buffer, char byte) {
  if (buffer->size == buffer->room) {
    char *larger = realloc(buffer->is_on_heap ? buffer->bytes : 0, buffer->room = 2 * buffer->room + 32);
    if (!larger) __fail("scanf has no memory left for so long a field");
    if (!buffer->is_on_heap) memcpy(larger, buffer->bytes, buffer->size);
    buffer->bytes = larger, buffer->is_on_heap = true;
  }
  buffer->bytes[buffer->size++] = byte;
}
