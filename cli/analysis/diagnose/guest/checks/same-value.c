/* Checks the stores that raced, in the second run that same-value.ts asks for. They count as atomic,
 * so they no longer race with each other, but they still do with every other access. And a store may
 * change the value only if the last write is older than all work in progress. So if the run ends with
 * no race, then stores that were not ordered had the same value. */
#include "../base/limitations.h"
#include "../base/shadow.h"
#include "../order/scheduling.h"
#include "../order/strand.h"
#include "accesses.h"
#include <string.h>

enum { STORE_COST = 20 };

/* No other thread runs between the two calls around a store. */
static uint64_t value_before;
static bool may_change;

static bool has_only_old_writes(address at, size_t size) {
  step checked = 0;
  for (size_t offset = 0; offset < size; offset++) {
    step written = last_write_at(at + offset).step;
    if (written != checked && !precedes_all_work(checked = written)) return false;
  }
  return true;
}

static bool is_atomic_write(struct access access) { return access.is_write && known_actors[access.actor].locks & ATOMIC_LOCK; }

static bool is_harmless(struct access access) { return is_atomic_write(access) || precedes_all_work(access.step); }

/* Whether the store only repeats one that this thread has made since the last barrier, with no
 * other kind of access since. The recorded store then stands for it, which keeps a long loop fast. */
static bool is_repeat(address at, size_t size) {
  uint32_t entry = shadow_pages[at >> PAGE_BITS];
  if (!has_cells(entry) || at % size || !is_only_team()) return false;
  unsigned bits = piece_bits(entry);
  for (address piece = at; piece < at + size; piece += 1 << bits) {
    const struct cell *cell = cell_at(entry, piece, bits);
    if (!is_atomic_write(cell->write) || known_actors[cell->write.actor].thread != this_thread.id) return false;
    if (precedes_all_work(cell->write.step) || !is_harmless(cell->earlier) || !is_harmless(cell->later)) return false;
  }
  return size >= 1u << bits;
}

static void record_store(address at, size_t size, site site) {
  spend_fuel(STORE_COST);
  bool is_first = fast_path.is_only_strand || has_only_old_writes(at, size);
  check_atomic_access(at, size, site, true);
  /* A later write in the same step would not be recorded. */
  end_step();
  may_change = is_first;
}

/* The size is 1, 2, 4 or 8 bytes. */
void __diagnose_before_store(void *at, size_t size, site site) {
  __diagnose_tick();
  if (is_repeat(address_of(at), size)) may_change = false;
  else record_store(address_of(at), size, site);
  memcpy(&value_before, at, size);
}

void __diagnose_after_store(void *at, size_t size) {
  if (!may_change && memcmp(&value_before, at, size)) stop_diagnosis("values");
}
