#include "accesses.h"
#include "../base/marks.h"
#include "../base/recent.h"
#include "../base/shadow.h"
#include "../order/scheduling.h"
#include "../order/strand.h"
#include "conflicts.h"
#include "faults.h"
#include "ranges.h"

/* Returns false if the memory is forbidden. */
ALWAYS_INLINE bool check_in_page(address at, uint32_t size, site site, bool is_write) {
  uint32_t entry = shadow_pages[at >> PAGE_BITS];
  if (fast_path.is_only_strand || entry == PARTLY_FORBIDDEN) {
    uint32_t before = find_mark(at, size);
    if (before--) return report_forbidden(at + before, size - before, site, is_write), false;
    if (fast_path.is_only_strand) return true;
  }
  if (!has_cells(entry) && !this_thread.locks && record_in_runs(at, size, new_access(site, is_write))) return true;
  entry = shadow_pages[at >> PAGE_BITS];
  if (!has_cells(entry) || (at | size) & ((1 << piece_bits(entry)) - 1)) entry = shadow_fit(at, size);

  unsigned bits = piece_bits(entry);
  struct cell *cell = cell_at(entry, at, bits);
  for (address piece = at; piece < at + size; piece += 1 << bits, cell++) {
    if (fast_path.fuel > 0 && check_cell_fast(cell, site, is_write)) continue;
    if (cell->write.step == FORBIDDEN) return report_forbidden(piece, at + size - piece, site, is_write), false;
    check_cell(cell, at, new_access(site, is_write));
  }
  return true;
}

void check_access(address at, uint32_t size, site site, bool is_write) {
  if (fast_path.fuel <= 0) prepare_access();
  for (uint32_t part; size; at += part, size -= part) {
    part = part_in_page(at, size);
    if (!check_in_page(at, part, site, is_write)) return;
  }
}

void check_atomic_access(address at, uint32_t size, site site, bool is_write) {
  uint32_t locks = this_thread.locks;
  this_thread.locks |= ATOMIC_LOCK;
  invalidate_fast_path();
  check_access(at, size, site, is_write);
  this_thread.locks = locks;
  invalidate_fast_path();
}

ALWAYS_INLINE bool check_piece_fast(address at, unsigned bits, site site, bool is_write) {
  uint32_t entry = shadow_pages[at >> PAGE_BITS];
  if (--fast_path.fuel < 0 || at % (1 << bits)) return false;
  struct cell *cell;
  if (__builtin_expect((entry & PIECE_MASK) == bits + 1, 1)) {
    cell = cell_at(entry, at, bits);
  } else if (bits && (entry & PIECE_MASK) == bits) {
    cell = cell_at(entry, at, bits - 1);
    if (!check_cell_fast(cell + 1, site, is_write)) return false;
  } else {
    return !entry && fast_path.is_only_strand;
  }
  if (!is_write && cell->write.step != fast_path.now) note_recent(at, bits, __diagnose_read_salt);
  return check_cell_fast(cell, site, is_write);
}

ALWAYS_INLINE void check_piece(address at, unsigned bits, site site, bool is_write) {
  if (is_write) note_recent(at, bits, __diagnose_write_salt);
  if (!check_piece_fast(at, bits, site, is_write)) check_access(at, 1 << bits, site, is_write);
}

#define DEFINE_CHECKS(bytes, bits)                                                                  \
  void __diagnose_read##bytes(void *at, site site) { check_piece(address_of(at), bits, site, false); } \
  void __diagnose_write##bytes(void *at, site site) { check_piece(address_of(at), bits, site, true); }

DEFINE_CHECKS(1, 0)
DEFINE_CHECKS(2, 1)
DEFINE_CHECKS(4, 2)
DEFINE_CHECKS(8, 3)

/* The fast path for the copy of a small structure. */
ALWAYS_INLINE bool check_pieces_fast(address at, size_t size, site site, bool is_write) {
  enum { LARGEST_BYTES = 64 };
  uint32_t entry = shadow_pages[at >> PAGE_BITS];
  if (fast_path.fuel <= 0 || size > LARGEST_BYTES || !has_cells(entry) || part_in_page(at, size) < size) return false;
  unsigned bits = piece_bits(entry);
  if ((at | size) & ((1 << bits) - 1)) return false;
  for (struct cell *cell = cell_at(entry, at, bits), *end = cell + (size >> bits); cell < end; cell++) {
    if (!check_cell_fast(cell, site, is_write)) return false;
  }
  return true;
}

ALWAYS_INLINE void check_range(const void *at, size_t size, site site, bool is_write) {
  uint32_t room = UINT32_MAX - address_of(at);
  fast_path.fuel--;
  if (is_write) forget_recent_pieces();
  if (!check_pieces_fast(address_of(at), size, site, is_write)) check_access(address_of(at), size < room ? size : room, site, is_write);
}

void __diagnose_read(const void *at, size_t size, site site) { check_range(at, size, site, false); }
void __diagnose_write(const void *at, size_t size, site site) { check_range(at, size, site, true); }
