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

/* The size is at most 8 bytes. */
void __diagnose_before_store(void *at, size_t size, site site) {
  spend_fuel(STORE_COST);
  bool is_first = fast_path.is_only_strand || has_only_old_writes(address_of(at), size);
  check_atomic_access(address_of(at), size, site, true);
  /* A later write in the same step would not be recorded. */
  end_step();
  may_change = is_first;
  memcpy(&value_before, at, size);
}

void __diagnose_after_store(void *at, size_t size) {
  if (!may_change && memcmp(&value_before, at, size)) stop_diagnosis("values");
}
