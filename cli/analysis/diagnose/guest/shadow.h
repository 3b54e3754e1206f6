/* What is remembered of each piece of memory. A page is cut into pieces of 8, 4, 2 or 1 bytes, as
 * finely as its accesses need, and has a cell for each. */
#pragma once
#include "clock.h"

enum { PAGE_BITS = 12, PAGE_BYTES = 1 << PAGE_BITS, PAGES = 1 << (32 - PAGE_BITS), COARSEST = 3 };

struct access {
  step step;
  uint32_t site : 16, is_write : 1, actor : 15;
};

/* In place of the step of a cell's write, for memory that the program may not touch. */
enum { FORBIDDEN = 0xffffffff };

/* `earlier` is the oldest read that no later one has made redundant. It may instead be a write that
 * one under a lock has replaced. */
struct cell {
  struct access write, earlier, later;
};

/* An entry is the cells' address plus one more than log2 of a piece's size. A page without cells has
 * zero, or PARTLY_FORBIDDEN if some of its bytes are marked. */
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

/* Returns the entry of a page whose pieces begin and end with the range, which lies in one page. */
uint32_t shadow_fit(address at, uint32_t size);
void shadow_forbid(address at, uint32_t size);
/* Allows the range again, and forgets its accesses. */
void shadow_clear(address at, uint32_t size);
/* Forgets all accesses, to make room. */
void shadow_evict(void);

void check_access(address at, uint32_t size, site site, bool is_write);
/* The latest write, if one is remembered. */
struct access last_write_at(address at);
void report_forbidden(address at, uint32_t size, site site, bool is_write);
/* Compares an access with those that the cell remembers, and remembers it. */
void judge_access(struct cell *cell, address at, struct access access);

/* marks.c: a bit for each forbidden byte. Cells can always be made again from these. Each range lies
 * in one page. */
void set_marks(address at, uint32_t size, bool is_forbidden);
/* Returns zero if none is marked, or else one more than the offset of the first that is. */
uint32_t find_mark(address at, uint32_t size);
bool has_marks(address at);
/* log2 of the largest piece that no edge of the page's marks cuts through. */
unsigned grain_of_marks(address at);
