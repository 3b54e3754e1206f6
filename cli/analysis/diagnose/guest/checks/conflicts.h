/* Decides whether two accesses to one piece of memory are a data race. */
#pragma once
#include "../base/pages.h"
#include "../order/strand.h"

/* Compares an access with those in the cell, reports any race, and records the access. */
void check_cell(struct cell *cell, address at, struct access access);

#define ALWAYS_INLINE static inline __attribute__((always_inline))

ALWAYS_INLINE struct access new_access(site site, bool is_write) {
  return (struct access){fast_path.now, site, is_write, fast_path.actor};
}

/* The fast path of `check_cell`, for when no lock is held and the cached steps show that there is no
 * race. Returns false if the slow path must decide. */
ALWAYS_INLINE bool check_cell_fast(struct cell *cell, site site, bool is_write) {
  if (is_write && cell->write.step == fast_path.now) return true;
  if (!happened_before_fast(cell->write.step)) return false;
  bool follows_earlier = happened_before_fast(cell->earlier.step);
  if (is_write) {
    if (!follows_earlier || !happened_before_fast(cell->later.step)) return false;
    cell->write = new_access(site, true);
  } else if (follows_earlier) {
    cell->earlier = new_access(site, false);
  } else {
    if (cell->earlier.is_write) return false;
    cell->later = new_access(site, false);
  }
  return true;
}
