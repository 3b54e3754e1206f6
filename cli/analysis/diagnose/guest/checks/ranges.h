/* Checks and records many accesses at once, but only where there is nothing to report. Each function
 * returns false at a possible race or a forbidden byte, and may have recorded the accesses before it.
 * The fast path must be valid, and the thread must hold no lock. */
#pragma once
#include "../base/pages.h"

/* `count` accesses of `size` bytes, each `stride` bytes after the one before it. */
struct range {
  address start;
  uint32_t count, size, stride;
};

static inline uint32_t extent_of(struct range range) { return (range.count - 1) * range.stride + range.size; }

bool record_range(struct range range, struct access access);
/* Records nothing. */
bool probe_range(struct range range, struct access access);
/* For bytes within one page that has no cells. Also returns false if the page needs cells. */
bool record_in_runs(address at, uint32_t size, struct access access);
