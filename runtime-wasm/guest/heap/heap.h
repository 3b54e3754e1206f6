/* The heap that all threads share. `malloc` keeps a cache for each thread in front of it. */
#pragma once
#include <stddef.h>
#include <stdint.h>

/* Sits just before each block. Memory ends below 4 GiB, so 32 bits hold any size or address. */
struct chunk {
  /* The size of the chunk before this one if that is free, or else zero. Guarded by the lock. */
  uint32_t free_before;
  /* This chunk's size with its header, a multiple of CHUNK_ALIGNMENT, plus the flags below. */
  uint32_t size_and_flags;
  /* These overlay the block, and so mean something only while it is unused. */
  uint32_t next, previous;
};

enum { CHUNK_HEADER = offsetof(struct chunk, next), CHUNK_ALIGNMENT = 16 };
enum { CHUNK_FREE = 1, CHUNK_CACHED = 2, CHUNK_FLAGS = CHUNK_ALIGNMENT - 1 };

enum { LARGEST_CACHED = 1024 };

static inline struct chunk *chunk_at(size_t address) { return (struct chunk *)address; }
static inline struct chunk *chunk_of(void *block) { return chunk_at((size_t)block - CHUNK_HEADER); }
static inline void *block_of(struct chunk *chunk) { return (char *)chunk + CHUNK_HEADER; }
static inline size_t chunk_size(struct chunk *chunk) { return chunk->size_and_flags & ~CHUNK_FLAGS; }

static inline size_t chunk_size_for(size_t bytes) {
  return (bytes + CHUNK_HEADER + CHUNK_FLAGS) & ~(size_t)CHUNK_FLAGS;
}

/* Chunks of one size move between a thread's cache and the heap in batches of this many, linked
 * through `next`. */
static inline unsigned batch_length(size_t size) { return size <= 128 ? 256 : 16; }

/* `dirty`, if given, receives the number of leading bytes that may not be zero. */
void *__heap_allocate(size_t bytes, size_t *dirty);
void *__heap_allocate_aligned(size_t bytes, size_t alignment);
/* Returns a batch from the pool, or else up to `*count` new chunks. Sets `*count` to how many. */
struct chunk *__heap_allocate_batch(size_t size, unsigned *count);
void __heap_release(void *block);
/* Puts a full batch in the pool, for any thread to take. */
void __heap_pool_batch(struct chunk *first);
void __heap_release_batch(struct chunk *first, unsigned count);
/* Resizes a block in place, if the next chunk allows. Returns whether it did. */
int __heap_resize(void *block, size_t bytes);
/* Adds to the bytes that the memory limit does not count, which are those of the stacks. */
void __heap_exempt(long bytes);
size_t __heap_extent(void);
void __heap_release_thread_cache(void);

extern char __heap_base[];
extern size_t __heap_never_used;

/* Whether the address could be a block's. */
static inline int __heap_holds(void *block) {
  size_t address = (size_t)block;
  return address % CHUNK_ALIGNMENT == 0 && address > (size_t)__heap_base && address < __heap_never_used;
}
