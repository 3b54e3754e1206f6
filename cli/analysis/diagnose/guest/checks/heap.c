#include "heap.h"
#include "../base/limitations.h"
#include "../base/recent.h"
#include "../base/report.h"
#include "../base/shadow.h"
#include "../order/strand.h"
#include "../order/worksharing.h"
#include "heap/heap.h"
#include <errno.h>
#include <string.h>

enum { DEFAULT_ALIGNMENT = 16, MAX_REDZONE_BYTES = 1024, QUARANTINE_BLOCKS = 1 << 12, QUARANTINE_BYTES = 16 << 20 };
enum { LARGEST_SPARE = 512, MAX_SPARES = 1024 };
enum state { LIVE = 0x4c495645, OF_RUNTIME, IN_QUARANTINE, FREED };

/* Stored at the start of the red zone before a block. */
struct header {
  uint32_t state, size, before;
  uint16_t allocated, freed;
};

enum { BEFORE_BYTES = sizeof(struct header) + MIN_REDZONE_BYTES };

static struct header *header_of(void *block) { return (struct header *)((char *)block - BEFORE_BYTES); }

static uint32_t bytes_after(size_t size) {
  size_t wanted = size / 8 < MAX_REDZONE_BYTES ? size / 8 : MAX_REDZONE_BYTES;
  return MIN_REDZONE_BYTES + wanted + -(size + wanted) % DEFAULT_ALIGNMENT;
}

static uint32_t in_whole_pieces(uint32_t size) { return __builtin_align_up(size, 1 << MAX_PIECE_BITS); }

static char *quarantine[QUARANTINE_BLOCKS];
static uint32_t oldest, newest;
static size_t quarantined_bytes;

static void free_block(char *block) {
  struct header *header = header_of(block);
  if (header->state == OF_RUNTIME) shadow_clear(address_of(block), in_whole_pieces(header->size));
  else shadow_clear(address_of(header), BEFORE_BYTES + header->size + bytes_after(header->size));
  header->state = FREED;
  __libc_free(block - header->before);
}

/* Small blocks that have left the quarantine, by their room. They stay forbidden, so the next use need
 * only allow its own bytes. */
static struct spares {
  uint32_t count;
  address blocks[MAX_SPARES];
} spares[LARGEST_SPARE / DEFAULT_ALIGNMENT + 1];

static struct spares *spares_for(size_t size) {
  size_t room = size + bytes_after(size);
  return room <= LARGEST_SPARE ? &spares[room / DEFAULT_ALIGNMENT] : 0;
}

static void free_oldest_quarantined(void) {
  char *block = quarantine[oldest++ % QUARANTINE_BLOCKS];
  quarantined_bytes -= header_of(block)->size;
  struct spares *list = spares_for(header_of(block)->size);
  if (list && list->count < MAX_SPARES) list->blocks[list->count++] = address_of(block);
  else free_block(block);
}

static void *reuse_spare(struct spares *list, size_t size, bool is_zeroed) {
  char *block = from_token(list->blocks[--list->count]);
  *header_of(block) = (struct header){LIVE, size, header_of(block)->before, calling_site(), 0};
  shadow_clear(address_of(block), size);
  return is_zeroed ? memset(block, 0, size) : block;
}

/* Searches downwards from the address for the nearest block's header. */
struct object find_block(address at) {
  for (char *block = __builtin_align_down((char *)from_token(at) + BEFORE_BYTES, DEFAULT_ALIGNMENT); block > __heap_base;
       block -= DEFAULT_ALIGNMENT) {
    struct header header = *header_of(block);
    if (header.state != LIVE && header.state != IN_QUARANTINE) continue;
    return (struct object){address_of(block), header.size, true, header.state == IN_QUARANTINE, header.allocated, header.freed};
  }
  return (struct object){.start = at};
}

static char *allocate_raw(size_t bytes, bool is_zeroed) { return is_zeroed ? __libc_calloc(1, bytes) : __libc_malloc(bytes); }

static void *allocate(size_t size, size_t alignment, bool is_zeroed) {
  if (size > UINT32_MAX || alignment > UINT32_MAX) return errno = ENOMEM, NULL;
  if (alignment & (alignment - 1)) return errno = EINVAL, NULL;
  if (alignment < DEFAULT_ALIGNMENT) alignment = DEFAULT_ALIGNMENT;
  bool is_for_program = !(__diagnose_call & RUNTIME_CALL);
  /* The block may be per-thread scratch memory. */
  if (is_for_program) keep_units_in_order();
  struct spares *list = is_for_program && alignment == DEFAULT_ALIGNMENT ? spares_for(size) : 0;
  if (list && list->count) return reuse_spare(list, size, is_zeroed);

  size_t bytes = BEFORE_BYTES + (alignment - DEFAULT_ALIGNMENT) + size + bytes_after(size);
  char *whole = allocate_raw(bytes, is_zeroed);
  if (!whole) {
    while (oldest != newest) free_oldest_quarantined();
    for (list = spares; list <= &spares[LARGEST_SPARE / DEFAULT_ALIGNMENT]; list++) {
      while (list->count) free_block(from_token(list->blocks[--list->count]));
    }
    shadow_evict();
    if (!(whole = allocate_raw(bytes, is_zeroed))) return 0;
  }
  char *block = __builtin_align_up(whole + BEFORE_BYTES, alignment);
  *header_of(block) = (struct header){is_for_program ? LIVE : OF_RUNTIME, size, block - whole, calling_site(), 0};
  shadow_clear(address_of(block), in_whole_pieces(size));
  if (is_for_program) {
    shadow_forbid(address_of(block) - BEFORE_BYTES, BEFORE_BYTES);
    shadow_forbid(address_of(block) + size, bytes_after(size));
  }
  return block;
}

static bool is_live(void *block) {
  struct header *header = __heap_holds(block) ? header_of(block) : &(struct header){0};
  if (header->state == LIVE || header->state == OF_RUNTIME) return true;
  if (is_new_finding(MEMORY_KEYS | calling_site())) {
    bool was_freed = header->state == IN_QUARANTINE || header->state == FREED;
    report_finding("\"kind\":\"free\",\"site\":%u,\"wasFreed\":%d,\"freed\":%u", calling_site(), was_freed,
                   was_freed ? header->freed : 0);
  }
  return false;
}

void __wrap_free(void *block) {
  if (!block || !is_live(block)) return;
  struct header *header = header_of(block);
  if (header->state == OF_RUNTIME) return free_block(block);
  forget_recent_accesses();
  header->state = IN_QUARANTINE;
  header->freed = calling_site();
  shadow_forbid(address_of(block), header->size);
  while (newest - oldest == QUARANTINE_BLOCKS || quarantined_bytes > QUARANTINE_BYTES) free_oldest_quarantined();
  quarantine[newest++ % QUARANTINE_BLOCKS] = block;
  quarantined_bytes += header->size;
}

static size_t product(size_t count, size_t size) { return size && count > UINT32_MAX / size ? SIZE_MAX : count * size; }

void *__wrap_malloc(size_t size) { return allocate(size, 0, false); }
void *__wrap_calloc(size_t count, size_t size) { return allocate(product(count, size), 0, true); }
void *__wrap_aligned_alloc(size_t alignment, size_t size) { return allocate(size, alignment, false); }
void *__wrap_memalign(size_t alignment, size_t size) { return allocate(size, alignment, false); }
void *__wrap_valloc(size_t size) { return allocate(size, PAGE_BYTES, false); }
size_t __wrap_malloc_usable_size(void *block) { return block && is_live(block) ? header_of(block)->size : 0; }

int __wrap_posix_memalign(void **result, size_t alignment, size_t size) {
  void *block = allocate(size, alignment, false);
  return block ? *result = block, 0 : errno;
}

/* Always moves the block, so that a use of the old pointer is caught. */
void *__wrap_realloc(void *block, size_t size) {
  if (block && !is_live(block)) stop_diagnosis("fault");
  void *moved = block && !size ? 0 : allocate(size, 0, false);
  if (!block || (size && !moved)) return moved;
  if (moved) memcpy(moved, block, size < header_of(block)->size ? size : header_of(block)->size);
  __wrap_free(block);
  return moved;
}

void *__wrap_reallocarray(void *block, size_t count, size_t size) { return __wrap_realloc(block, product(count, size)); }
