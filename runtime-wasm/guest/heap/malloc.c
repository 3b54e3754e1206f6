/* C's allocation functions. Small blocks come from a cache that each thread keeps, without locks.
 * That is safe because a cached chunk counts as in use for the heap and belongs to one thread, the one
 * that freed it or fetched it, whichever thread had the block before. */
#include "heap.h"
#include "host.h"
#include <errno.h>
#include <malloc.h>
#include <stdlib.h>
#include <string.h>

enum { PAGE_BYTES = 4096, SPARES = 8, LARGEST_SPARE = 64 << 10 };

/* A cache has a list in use, and perhaps a full batch in reserve. */
static _Thread_local struct cache {
  uint32_t first, reserve;
  uint16_t count;
  /* The size of the next refill. It doubles each time, so that a size used once does not waste
   * memory. */
  uint16_t wanted;
} caches[LARGEST_CACHED / CHUNK_ALIGNMENT + 1];

/* The larger chunks that the thread freed last. */
static _Thread_local uint32_t spares[SPARES], next_spare;

static void *or_no_memory(void *block) {
  if (!block) errno = ENOMEM;
  return block;
}

static inline void *mark_in_use(struct chunk *chunk) {
  chunk->size_and_flags &= ~CHUNK_FLAGS;
  /* Memory that was never used is zero in glibc too, and programs rely on that without knowing. */
  chunk->next = chunk->previous = 0;
  return block_of(chunk);
}

__attribute__((noinline)) static int refill(struct cache *cache, size_t size) {
  unsigned count = batch_length(size);
  if (cache->reserve) {
    cache->first = cache->reserve;
    cache->reserve = 0;
  } else {
    cache->wanted = !cache->wanted ? 2 : cache->wanted * 2u < count ? cache->wanted * 2 : count;
    count = cache->wanted;
    cache->first = (size_t)__heap_allocate_batch(size, &count);
  }
  return cache->count = count;
}

__attribute__((noinline)) static void *allocate_large(size_t bytes) {
  for (int i = 0; i < SPARES && bytes <= LARGEST_SPARE; i++) {
    struct chunk *chunk = chunk_at(spares[i]);
    if (!chunk || chunk_size(chunk) - chunk_size_for(bytes) > bytes / 8) continue;
    spares[i] = 0;
    return mark_in_use(chunk);
  }
  return or_no_memory(__heap_allocate(bytes, 0));
}

static inline void *allocate(size_t bytes) {
  if (bytes > LARGEST_CACHED - CHUNK_HEADER) return allocate_large(bytes);
  size_t size = chunk_size_for(bytes);
  struct cache *cache = &caches[size / CHUNK_ALIGNMENT];
  if (!cache->count && !refill(cache, size)) return or_no_memory(0);
  struct chunk *chunk = chunk_at(cache->first);
  cache->first = chunk->next;
  cache->count--;
  return mark_in_use(chunk);
}

static inline struct chunk *checked_chunk(void *block) {
  if (!__heap_holds(block)) __fail("free() or realloc() got a pointer that malloc() did not return");
  struct chunk *chunk = chunk_of(block);
  if (chunk->size_and_flags & CHUNK_FLAGS || !chunk->size_and_flags) {
    __fail("a block was freed twice, or the program wrote outside a block next to it");
  }
  return chunk;
}

__attribute__((noinline)) static void release_large(struct chunk *chunk) {
  if (chunk_size(chunk) <= LARGEST_SPARE) {
    struct chunk *older = chunk_at(spares[++next_spare % SPARES]);
    chunk->size_and_flags |= CHUNK_CACHED;
    spares[next_spare % SPARES] = (size_t)chunk;
    chunk = older;
  }
  if (chunk) __heap_release(block_of(chunk));
}

__attribute__((noinline)) static void put_in_reserve(struct cache *cache) {
  if (cache->reserve) __heap_pool_batch(chunk_at(cache->reserve));
  cache->reserve = cache->first;
  cache->count = 0;
}

static inline void release(void *block) {
  if (!block) return;
  struct chunk *chunk = checked_chunk(block);
  size_t size = chunk_size(chunk);
  if (size > LARGEST_CACHED) return release_large(chunk);
  struct cache *cache = &caches[size / CHUNK_ALIGNMENT];
  if (cache->count == batch_length(size)) put_in_reserve(cache);
  chunk->size_and_flags = size | CHUNK_CACHED;
  chunk->next = cache->first;
  cache->first = (size_t)chunk;
  cache->count++;
}

void __heap_release_thread_cache(void) {
  for (size_t i = 0; i < sizeof caches / sizeof *caches; i++) {
    if (caches[i].count) __heap_release_batch(chunk_at(caches[i].first), caches[i].count);
    if (caches[i].reserve) __heap_pool_batch(chunk_at(caches[i].reserve));
    caches[i] = (struct cache){0};
  }
  for (int i = 0; i < SPARES; spares[i++] = 0) {
    if (spares[i]) __heap_release(block_of(chunk_at(spares[i])));
  }
}

/* musl calls the allocator by its internal names, which a program's own `malloc` cannot replace. */
void *__libc_malloc(size_t bytes) { return allocate(bytes); }
weak_alias(__libc_malloc, malloc);

void __libc_free(void *block) { release(block); }
weak_alias(__libc_free, free);

void *__libc_calloc(size_t count, size_t size) {
  size_t bytes;
  if (__builtin_mul_overflow(count, size, &bytes)) return or_no_memory(0);
  size_t dirty = bytes;
  void *block = bytes > LARGEST_CACHED ? __heap_allocate(bytes, &dirty) : allocate(bytes);
  return block ? memset(block, 0, dirty) : or_no_memory(0);
}
weak_alias(__libc_calloc, calloc);

size_t malloc_usable_size(void *block) {
  return block ? chunk_size(checked_chunk(block)) - CHUNK_HEADER : 0;
}

void *__libc_realloc(void *block, size_t bytes) {
  if (!block) return allocate(bytes);
  if (!bytes) {
    release(block);
    return 0;
  }
  size_t usable = malloc_usable_size(block);
  if (bytes <= usable && usable - bytes < CHUNK_ALIGNMENT) return block;
  if (__heap_resize(block, bytes)) return block;
  void *moved = allocate(bytes);
  if (moved) {
    memcpy(moved, block, usable);
    release(block);
  }
  return moved;
}
weak_alias(__libc_realloc, realloc);

void *reallocarray(void *block, size_t count, size_t size) {
  size_t bytes;
  return __builtin_mul_overflow(count, size, &bytes) ? or_no_memory(0) : realloc(block, bytes);
}

void *aligned_alloc(size_t alignment, size_t bytes) {
  if (alignment <= CHUNK_ALIGNMENT) return allocate(bytes);
  if (alignment > SIZE_MAX / 2 + 1) return errno = EINVAL, NULL;
  /* Like glibc, this rounds up to a power of two. */
  alignment = 2UL << (63 - __builtin_clzl(alignment - 1));
  return or_no_memory(__heap_allocate_aligned(bytes, alignment));
}
weak_alias(aligned_alloc, memalign);

void *valloc(size_t bytes) { return aligned_alloc(PAGE_BYTES, bytes); }

int posix_memalign(void **result, size_t alignment, size_t bytes) {
  if (alignment < sizeof(void *) || alignment & (alignment - 1)) return EINVAL;
  void *block = aligned_alloc(alignment, bytes);
  if (block) *result = block;
  return block ? 0 : ENOMEM;
}
