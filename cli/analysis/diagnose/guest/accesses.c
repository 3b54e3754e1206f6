/* What the program calls before each read and write. */
#include "recent.h"
#include "shadow.h"
#include "strand.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

uint32_t __diagnose_recent[RECENT_ENTRIES], __diagnose_read_salt, __diagnose_write_salt;

ALWAYS_INLINE struct access new_access(site site, bool is_write) {
  return (struct access){hot_state.now, site, is_write, hot_state.actor};
}

/* The usual case of `judge_access`: no lock is held, and the steps that matter are plainly known. */
ALWAYS_INLINE bool settle_quickly(struct cell *cell, site site, bool is_write) {
  if (is_write && cell->write.step == hot_state.now) return true;
  if (!is_plainly_known(cell->write.step)) return false;
  bool follows_earlier = is_plainly_known(cell->earlier.step);
  if (is_write) {
    if (!follows_earlier || !is_plainly_known(cell->later.step)) return false;
    cell->write = new_access(site, true);
  } else if (follows_earlier) {
    cell->earlier = new_access(site, false);
  } else {
    if (cell->earlier.is_write) return false;
    cell->later = new_access(site, false);
  }
  return true;
}

/* Returns false if the memory is forbidden. */
ALWAYS_INLINE bool check_in_page(address at, uint32_t size, site site, bool is_write) {
  uint32_t entry = shadow_pages[at >> PAGE_BITS];
  if (hot_state.is_alone || entry == PARTLY_FORBIDDEN) {
    uint32_t before = find_mark(at, size);
    if (before--) return report_forbidden(at + before, size - before, site, is_write), false;
    if (hot_state.is_alone) return true;
  }
  if (!has_cells(entry) || (at | size) & ((1 << piece_bits(entry)) - 1)) entry = shadow_fit(at, size);

  unsigned bits = piece_bits(entry);
  struct cell *cell = cell_at(entry, at, bits);
  for (address piece = at; piece < at + size; piece += 1 << bits, cell++) {
    if (hot_state.fuel > 0 && settle_quickly(cell, site, is_write)) continue;
    if (cell->write.step == FORBIDDEN) return report_forbidden(piece, at + size - piece, site, is_write), false;
    judge_access(cell, at, new_access(site, is_write));
  }
  return true;
}

void check_access(address at, uint32_t size, site site, bool is_write) {
  if (hot_state.fuel <= 0) prepare_access();
  for (uint32_t part; size; at += part, size -= part) {
    part = part_in_page(at, size);
    if (!check_in_page(at, part, site, is_write)) return;
  }
}

ALWAYS_INLINE bool settle_piece(address at, unsigned bits, site site, bool is_write) {
  uint32_t entry = shadow_pages[at >> PAGE_BITS];
  if (--hot_state.fuel < 0 || at % (1 << bits)) return false;
  struct cell *cell;
  if (__builtin_expect((entry & PIECE_MASK) == bits + 1, 1)) {
    cell = cell_at(entry, at, bits);
  } else if (bits && (entry & PIECE_MASK) == bits) {
    cell = cell_at(entry, at, bits - 1);
    if (!settle_quickly(cell + 1, site, is_write)) return false;
  } else {
    return !entry && hot_state.is_alone;
  }
  if (!is_write && cell->write.step != hot_state.now) note_recent(at, bits, __diagnose_read_salt);
  return settle_quickly(cell, site, is_write);
}

ALWAYS_INLINE void check_piece(address at, unsigned bits, site site, bool is_write) {
  if (is_write) note_recent(at, bits, __diagnose_write_salt);
  if (!settle_piece(at, bits, site, is_write)) check_access(at, 1 << bits, site, is_write);
}

#define DEFINE_CHECKS(bytes, bits)                                                                  \
  void __diagnose_read##bytes(void *at, site site) { check_piece(address_of(at), bits, site, false); } \
  void __diagnose_write##bytes(void *at, site site) { check_piece(address_of(at), bits, site, true); }

DEFINE_CHECKS(1, 0)
DEFINE_CHECKS(2, 1)
DEFINE_CHECKS(4, 2)
DEFINE_CHECKS(8, 3)

static void check_range(const void *at, size_t size, site site, bool is_write) {
  uint32_t room = UINT32_MAX - address_of(at);
  hot_state.fuel--;
  if (is_write) forget_recent_accesses();
  check_access(address_of(at), size < room ? size : room, site, is_write);
}

void __diagnose_read(const void *at, size_t size, site site) { check_range(at, size, site, false); }
void __diagnose_write(const void *at, size_t size, site site) { check_range(at, size, site, true); }
