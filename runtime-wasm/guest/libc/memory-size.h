/* The memory's current size, as this thread sees it. */
#pragma once
#include <stddef.h>

enum { WASM_PAGE_BYTES = 65536 };

static inline size_t memory_end(void) { return __builtin_wasm_memory_size(0) * WASM_PAGE_BYTES; }

/* V8 checks bulk and wait instructions against a size that each thread caches, and that lags when
 * another thread has just grown the memory. Growing by nothing refreshes it. */
static inline void refresh_memory_size(const void *end) {
  if (__builtin_expect((size_t)end > memory_end(), 0)) __builtin_wasm_memory_grow(0, 0);
}
