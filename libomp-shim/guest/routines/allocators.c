/* Allocators. Every memory space is the one heap; alignment, pool size and fallback take effect. */
#include "imports.h"
#include <omp.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

struct allocator {
  size_t alignment, pool_size;
  _Atomic size_t used;
  omp_uintptr_t fallback;
  omp_allocator_handle_t fallback_allocator;
};

/* Stored just before each block, since a call to `omp_free` may leave out the allocator. */
struct block_header {
  void *start;
  size_t size;
  omp_allocator_handle_t allocator;
};

static const struct allocator DEFAULT_TRAITS = {1, SIZE_MAX, 0, omp_atv_default_mem_fb, omp_null_allocator};

static struct allocator *custom(omp_allocator_handle_t handle) {
  return handle > omp_thread_mem_alloc ? (struct allocator *)handle : 0;
}

static struct block_header *block_header_of(void *block) { return (struct block_header *)block - 1; }

static int apply_trait(struct allocator *allocator, omp_alloctrait_t trait) {
  omp_uintptr_t value = trait.value;
  if (value == omp_atv_default) return 1;
  switch (trait.key) {
  case omp_atk_alignment: allocator->alignment = value; return value && !(value & (value - 1));
  case omp_atk_pool_size: allocator->pool_size = value; return 1;
  case omp_atk_fb_data: allocator->fallback_allocator = value; return 1;
  case omp_atk_fallback:
    allocator->fallback = value;
    return value >= omp_atv_default_mem_fb && value <= omp_atv_allocator_fb;
  case omp_atk_sync_hint: return value >= omp_atv_contended && value <= omp_atv_private;
  case omp_atk_access: return value >= omp_atv_all && value <= omp_atv_cgroup;
  case omp_atk_partition: return value >= omp_atv_environment && value <= omp_atv_interleaved;
  /* Memory cannot be pinned. */
  case omp_atk_pinned: return value == omp_atv_false;
  default: return 0;
  }
}

omp_allocator_handle_t omp_init_allocator(omp_memspace_handle_t space, int count, const omp_alloctrait_t traits[]) {
  struct allocator wanted = DEFAULT_TRAITS;
  if (space > omp_low_lat_mem_space) return omp_null_allocator;
  for (int i = 0; i < count; i++) {
    if (!apply_trait(&wanted, traits[i])) return omp_null_allocator;
  }
  return (omp_allocator_handle_t)memcpy(__openmp_allocate(sizeof wanted, 1), &wanted, sizeof wanted);
}

/* For OMP_ALLOCATOR. Zero stands for a pool without a limit. */
HOST_EXPORT("omp_wasm_create_allocator") token __openmp_create_allocator(int alignment, int pool_size, int fallback) {
  omp_alloctrait_t traits[] = {{omp_atk_alignment, alignment},
                               {omp_atk_pool_size, pool_size ? (omp_uintptr_t)pool_size : omp_atv_default},
                               {omp_atk_fallback, omp_atv_default_mem_fb + fallback}};
  return omp_init_allocator(omp_default_mem_space, sizeof traits / sizeof *traits, traits);
}

void omp_destroy_allocator(omp_allocator_handle_t handle) { free(custom(handle)); }

static void *try_allocating(size_t alignment, size_t size, omp_allocator_handle_t handle) {
  if (size > UINT32_MAX || alignment > UINT32_MAX) return 0;
  struct allocator *pool = custom(handle);
  int fits = !pool || (pool->used += size) <= pool->pool_size;
  char *start = fits ? malloc(sizeof(struct block_header) + alignment + size) : 0;
  if (!start) {
    if (pool) pool->used -= size;
    return 0;
  }
  char *block = start + sizeof(struct block_header);
  block += -(uintptr_t)block & (alignment - 1);
  *block_header_of(block) = (struct block_header){start, size, handle};
  return block;
}

void *omp_aligned_alloc(size_t alignment, size_t size, omp_allocator_handle_t handle) {
  if (!size) return 0;
  if (handle == omp_null_allocator) handle = omp_get_default_allocator();
  const struct allocator *traits = custom(handle) ? custom(handle) : &DEFAULT_TRAITS;
  if (alignment < traits->alignment) alignment = traits->alignment;
  if (alignment < _Alignof(max_align_t)) alignment = _Alignof(max_align_t);
  void *block = try_allocating(alignment, size, handle);
  if (block) return block;
  switch (traits->fallback) {
  case omp_atv_default_mem_fb: return try_allocating(alignment, size, omp_default_mem_alloc);
  case omp_atv_allocator_fb: return omp_aligned_alloc(alignment, size, traits->fallback_allocator);
  case omp_atv_abort_fb: __fail("an OpenMP allocator has no memory left, and its fallback is to abort");
  default: return 0;
  }
}

void *omp_alloc(size_t size, omp_allocator_handle_t handle) { return omp_aligned_alloc(1, size, handle); }

void *omp_aligned_calloc(size_t alignment, size_t count, size_t size, omp_allocator_handle_t handle) {
  size_t bytes;
  if (__builtin_mul_overflow(count, size, &bytes)) bytes = SIZE_MAX;
  void *block = omp_aligned_alloc(alignment, bytes, handle);
  return block ? memset(block, 0, bytes) : 0;
}

void *omp_calloc(size_t count, size_t size, omp_allocator_handle_t handle) {
  return omp_aligned_calloc(1, count, size, handle);
}

void omp_free(void *block, omp_allocator_handle_t handle) {
  if (!block) return;
  struct block_header *block_header = block_header_of(block);
  if (custom(block_header->allocator)) custom(block_header->allocator)->used -= block_header->size;
  free(block_header->start);
}

void *omp_realloc(void *block, size_t size, omp_allocator_handle_t handle, omp_allocator_handle_t old_handle) {
  if (!block) return omp_alloc(size, handle);
  struct block_header old = *block_header_of(block);
  /* The old block's share of its pool is free for the new one. */
  struct allocator *pool = custom(old.allocator);
  if (pool) pool->used -= old.size;
  void *moved = omp_alloc(size, handle == omp_null_allocator ? old.allocator : handle);
  if (pool) pool->used += old.size;
  if (moved) memcpy(moved, block, size < old.size ? size : old.size);
  if (moved || !size) omp_free(block, old_handle);
  return moved;
}
