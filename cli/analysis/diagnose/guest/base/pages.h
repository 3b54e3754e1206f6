/* The page tables of the shadow memory, which holds the recent accesses to each piece of the
 * program's memory. A page is divided into pieces of 8, 4, 2 or 1 bytes, as finely as its accesses
 * need, and has a cell for each piece. Nothing here allocates, so new_record can call it. */
#pragma once
#include "base.h"

enum { PAGE_BITS = 12, PAGE_BYTES = 1 << PAGE_BITS, PAGES = 1 << (32 - PAGE_BITS), MAX_PIECE_BITS = 3 };

struct access {
  step step;
  uint32_t site : 16, is_write : 1, actor : 15;
};

/* The value of a cell's `write.step` for memory that the program may not access. */
enum { FORBIDDEN = 0xffffffff };

/* `write` is the latest write. `earlier` is the oldest read that no later read has made redundant,
 * or else a write that was replaced by a write under a lock. `later` is a read after `earlier`. */
struct cell {
  struct access write, earlier, later;
};

/* An entry is the address of the page's cells, plus 1 + log2 of the size of a piece. For a page
 * without cells it is zero, or PARTLY_FORBIDDEN if some of its bytes are forbidden. */
extern uint32_t shadow_pages[PAGES];
enum { PIECE_MASK = 7, PARTLY_FORBIDDEN = 7 };

static inline bool has_cells(uint32_t entry) { return entry > PIECE_MASK; }

static inline unsigned piece_bits(uint32_t entry) { return (entry & PIECE_MASK) - 1; }

static inline struct cell *cell_at(uint32_t entry, address at, unsigned bits) {
  return (struct cell *)(uintptr_t)((entry & ~PIECE_MASK) + (at % PAGE_BYTES >> bits) * (uint32_t)sizeof(struct cell));
}

static inline uint32_t part_in_page(address at, uint32_t size) {
  uint32_t room = PAGE_BYTES - at % PAGE_BYTES;
  return size < room ? size : room;
}

static inline size_t page_bytes(unsigned bits) { return (PAGE_BYTES >> bits) * sizeof(struct cell); }

/* The total size of all cells. */
extern size_t shadow_bytes;

/* The address of each page's bitmap of forbidden bytes (see marks.h), or zero if it has none. */
extern uint32_t marks_by_page[PAGES];

/* Frees the cells of the page that holds the address. */
void drop_cells(address at);
/* Frees all cells to make room, and so forgets all accesses. */
void shadow_evict(void);
