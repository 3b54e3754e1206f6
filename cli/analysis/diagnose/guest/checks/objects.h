/* An array or a heap block. Each has red zones: forbidden bytes beside it, which catch an overrun. */
#pragma once
#include "../base/base.h"

/* Every red zone has at least this many unused bytes, so a write to them damages nothing. */
enum { MIN_REDZONE_BYTES = 16 };

struct object {
  address start;
  uint32_t size;
  bool is_on_heap, is_freed;
  site allocated, freed;
};

static inline bool is_near(struct object object, address at, uint32_t before, uint32_t after) {
  return at - (object.start - before) < before + object.size + after;
}
