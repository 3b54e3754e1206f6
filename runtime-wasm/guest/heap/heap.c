/* Segregated free lists with immediate coalescing, under one lock.
 *
 * Chunks tile the heap from its base to `top`, beyond which memory is unassigned. No two free
 * chunks are neighbours, and no free chunk touches `top`. */
#include "heap.h"
#include "host.h"
#include "libc/memory-size.h"
#include "lock.h"

enum {
  EXACT_BINS = 64,
  EXACT_LIMIT_LOG = 10,
  BINS_PER_DOUBLING = 8,
  BIN_COUNT = 256,
  /* Growing interrupts every thread, and untouched pages cost nothing, so take large steps. */
  GROWTH_STEP = 64 << 20,
  /* How many chunks of a bin to try before moving to a bin where all are large enough. */
  FIT_ATTEMPTS = 8,
  MAX_POOLED_WHILE_GROWING = 1 << 20,
};

static volatile int lock[1];
static uint32_t bins[BIN_COUNT];
static uint64_t occupied[BIN_COUNT / 64];
/* For each size, a stack of full batches that threads' caches gave back, linked through their
 * first chunks' `previous`. They count as in use. */
static uint32_t batch_pool[LARGEST_CACHED / CHUNK_ALIGNMENT + 1];
static size_t top, end, limit, pooled_bytes;
size_t __heap_never_used;
static _Atomic long exempt;
static int has_met_limit;

static struct chunk *after(struct chunk *chunk) { return chunk_at((size_t)chunk + chunk_size(chunk)); }

static unsigned bin_for(size_t size) {
  if (size < 1 << EXACT_LIMIT_LOG) return size / CHUNK_ALIGNMENT;
  unsigned log = 63 - __builtin_clzl(size);
  unsigned fraction = (size >> (log - __builtin_ctz(BINS_PER_DOUBLING))) % BINS_PER_DOUBLING;
  return EXACT_BINS + (log - EXACT_LIMIT_LOG) * BINS_PER_DOUBLING + fraction;
}

static void put_in_bin(struct chunk *chunk, size_t size) {
  unsigned bin = bin_for(size);
  *chunk = (struct chunk){.size_and_flags = size | CHUNK_FREE, .next = bins[bin]};
  if (chunk->next) chunk_at(chunk->next)->previous = (size_t)chunk;
  bins[bin] = (size_t)chunk;
  occupied[bin / 64] |= 1UL << bin % 64;
  after(chunk)->free_before = size;
}

static void take_from_bin(struct chunk *chunk) {
  unsigned bin = bin_for(chunk_size(chunk));
  if (chunk->next) chunk_at(chunk->next)->previous = chunk->previous;
  if (chunk->previous) chunk_at(chunk->previous)->next = chunk->next;
  else if (!(bins[bin] = chunk->next)) occupied[bin / 64] &= ~(1UL << bin % 64);
  after(chunk)->free_before = 0;
}

static void release(struct chunk *chunk) {
  size_t size = chunk_size(chunk);
  struct chunk *next = after(chunk);
  /* The flag stays after a merge, so that a double free is detected. */
  chunk->size_and_flags |= CHUNK_FREE;
  if (chunk->free_before) {
    size += chunk->free_before;
    chunk = chunk_at((size_t)chunk - chunk->free_before);
    take_from_bin(chunk);
  }
  if ((size_t)next == top) {
    top = (size_t)chunk;
    return;
  }
  if (next->size_and_flags & CHUNK_FREE) {
    size += chunk_size(next);
    take_from_bin(next);
  }
  put_in_bin(chunk, size);
}

/* Makes the first `size` bytes of a chunk in use into a chunk of their own; returns the rest. */
static struct chunk *split(struct chunk *chunk, size_t size) {
  struct chunk *rest = chunk_at((size_t)chunk + size);
  rest->free_before = 0;
  rest->size_and_flags = chunk_size(chunk) - size;
  chunk->size_and_flags = size;
  return rest;
}

static void trim(struct chunk *chunk, size_t size) {
  if (chunk_size(chunk) > size) release(split(chunk, size));
}

static int grow_memory(size_t bytes) {
  return __builtin_wasm_memory_grow(0, (bytes + WASM_PAGE_BYTES - 1) / WASM_PAGE_BYTES) != SIZE_MAX;
}

static int raise_top(size_t bytes) {
  if (!top) {
    top = __heap_never_used = chunk_size_for((size_t)__heap_base) + CHUNK_HEADER;
    end = memory_end();
    limit = NULL_GUARD_BYTES + (size_t)__host_memory_limit();
  }
  if (top + bytes > limit + exempt) {
    if (!has_met_limit) __note(MEMORY_LIMIT_NOTE);
    has_met_limit = 1;
    return 0;
  }
  if (top + bytes > end) {
    size_t missing = top + bytes - end;
    if (!grow_memory(missing + GROWTH_STEP) && !grow_memory(missing)) return 0;
    end = memory_end();
  }
  top += bytes;
  if (top > __heap_never_used) __heap_never_used = top;
  return 1;
}

static struct chunk *find_free(size_t size) {
  unsigned bin = bin_for(size);
  size_t candidate = bins[bin];
  for (int i = 0; candidate && i < FIT_ATTEMPTS; i++, candidate = chunk_at(candidate)->next) {
    if (chunk_size(chunk_at(candidate)) >= size) return chunk_at(candidate);
  }
  for (bin++; bin < BIN_COUNT; bin = (bin | 63) + 1) {
    uint64_t larger = occupied[bin / 64] >> bin % 64;
    if (larger) return chunk_at(bins[bin + __builtin_ctzl(larger)]);
  }
  return 0;
}

static void release_list(struct chunk *first, unsigned count) {
  for (; count; count--) {
    struct chunk *chunk = first;
    first = chunk_at(chunk->next);
    release(chunk);
  }
}

static void empty_batch_pool(void) {
  for (size_t i = 0; i < sizeof batch_pool / sizeof *batch_pool; i++) {
    for (struct chunk *first; (first = chunk_at(batch_pool[i]));) {
      batch_pool[i] = first->previous;
      release_list(first, batch_length(i * CHUNK_ALIGNMENT));
    }
  }
  pooled_bytes = 0;
}

static struct chunk *allocate(size_t size) {
  struct chunk *chunk = find_free(size);
  if (!chunk && pooled_bytes > MAX_POOLED_WHILE_GROWING) {
    empty_batch_pool();
    chunk = find_free(size);
  }
  if (chunk) {
    take_from_bin(chunk);
    chunk->size_and_flags &= ~CHUNK_FLAGS;
    trim(chunk, size);
    return chunk;
  }
  if (!raise_top(size)) return 0;
  chunk = chunk_at(top - size);
  chunk->free_before = 0;
  chunk->size_and_flags = size;
  return chunk;
}

static int is_possible(size_t bytes) { return bytes < UINT32_MAX - WASM_PAGE_BYTES; }

void *__heap_allocate(size_t bytes, size_t *dirty) {
  if (!is_possible(bytes)) return 0;
  LOCK(lock);
  size_t clean_from = __heap_never_used;
  struct chunk *chunk = allocate(chunk_size_for(bytes));
  UNLOCK(lock);
  if (!chunk) return 0;
  size_t block = (size_t)block_of(chunk), used = clean_from > block ? clean_from - block : 0;
  if (dirty) *dirty = used < bytes ? used : bytes;
  return (void *)block;
}

void *__heap_allocate_aligned(size_t bytes, size_t alignment) {
  if (!is_possible(bytes) || !is_possible(alignment) || !is_possible(bytes + alignment)) return 0;
  LOCK(lock);
  struct chunk *chunk = allocate(chunk_size_for(bytes) + alignment);
  if (chunk) {
    size_t gap = -(size_t)block_of(chunk) & (alignment - 1);
    if (gap) {
      struct chunk *before = chunk;
      chunk = split(before, gap);
      release(before);
    }
    trim(chunk, chunk_size_for(bytes));
  }
  UNLOCK(lock);
  return chunk ? block_of(chunk) : 0;
}

struct chunk *__heap_allocate_batch(size_t size, unsigned *count) {
  LOCK(lock);
  struct chunk *first = chunk_at(batch_pool[size / CHUNK_ALIGNMENT]);
  if (first) {
    batch_pool[size / CHUNK_ALIGNMENT] = first->previous;
    pooled_bytes -= size * (*count = batch_length(size));
    UNLOCK(lock);
    return first;
  }
  /* Gaps are filled first. Then one large chunk is cut up, with no need of the lock. */
  struct chunk *gap = find_free(size);
  if (gap && chunk_size(gap) < size * *count) *count = chunk_size(gap) / size;
  if (!(first = allocate(size * *count))) *count = (first = allocate(size)) != 0;
  if (first) first->size_and_flags = size | CHUNK_CACHED;
  UNLOCK(lock);
  struct chunk *chunk = first;
  for (unsigned i = 1; i < *count; i++) {
    chunk->next = (size_t)chunk + size;
    chunk = chunk_at(chunk->next);
    *chunk = (struct chunk){.size_and_flags = size | CHUNK_CACHED};
  }
  return first;
}

void __heap_pool_batch(struct chunk *first) {
  size_t size = chunk_size(first);
  LOCK(lock);
  first->previous = batch_pool[size / CHUNK_ALIGNMENT];
  batch_pool[size / CHUNK_ALIGNMENT] = (size_t)first;
  pooled_bytes += size * batch_length(size);
  UNLOCK(lock);
}

void __heap_release(void *block) {
  LOCK(lock);
  release(chunk_of(block));
  UNLOCK(lock);
}

void __heap_release_batch(struct chunk *first, unsigned count) {
  LOCK(lock);
  release_list(first, count);
  UNLOCK(lock);
}

int __heap_resize(void *block, size_t bytes) {
  if (!is_possible(bytes)) return 0;
  struct chunk *chunk = chunk_of(block), *next = after(chunk);
  size_t size = chunk_size_for(bytes), present = chunk_size(chunk);
  LOCK(lock);
  if (size > present && (size_t)next == top) {
    if (raise_top(size - present)) present = size;
  } else if (size > present && next->size_and_flags & CHUNK_FREE &&
             present + chunk_size(next) >= size) {
    present += chunk_size(next);
    take_from_bin(next);
  }
  chunk->size_and_flags = present;
  trim(chunk, size);
  UNLOCK(lock);
  return present >= size;
}

void __heap_exempt(long bytes) { exempt += bytes; }

size_t __heap_extent(void) { return top; }
