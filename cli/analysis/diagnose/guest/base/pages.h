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

/* The short form of a page: one cell for each run of bytes that have the same history. See runs.h. */
enum { MAX_RUNS = 80 };
struct runs {
  uint32_t count;
  /* How many more single accesses the page may get before cells would be cheaper. */
  int32_t credit;
  /* The accesses up to this step have been removed. */
  step forgotten;
  /* The offset at which each run ends. */
  uint16_t ends[MAX_RUNS];
  struct cell cells[MAX_RUNS];
};

/* An entry is the address of the page's cells plus 1 + log2 of the size of a piece, or the address of
 * its runs plus IN_RUNS. For a page with neither it is zero, or PARTLY_FORBIDDEN if some of its bytes
 * are forbidden. */
extern uint32_t shadow_pages[PAGES];
enum { PIECE_MASK = 7, IN_RUNS = 6, PARTLY_FORBIDDEN = 7 };

static inline bool has_cells(uint32_t entry) { return (entry & PIECE_MASK) - 1 <= MAX_PIECE_BITS; }

static inline bool has_runs(uint32_t entry) { return (entry & PIECE_MASK) == IN_RUNS; }

static inline struct runs *runs_of(uint32_t entry) { return (struct runs *)(uintptr_t)(entry - IN_RUNS); }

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

/* Frees the cells or runs of the page that holds the address. */
void drop_cells(address at);
/* Frees all cells to make room, and so forgets all accesses. */
void shadow_evict(void);
