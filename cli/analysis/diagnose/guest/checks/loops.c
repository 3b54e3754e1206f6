/* Checks a loop's accesses before it runs, a range for each; see whole-loops.ts. Nothing is reported
 * here. If there may be something to report, the loop runs with a check at each access.
 *
 * What was recorded until then does no harm: it had no race, and the loop makes those accesses in the
 * same step. That is not so if each iteration is a unit, so there all is probed before any is recorded. */
#include "../base/recent.h"
#include "../order/scheduling.h"
#include "../order/worksharing.h"
#include "conflicts.h"
#include "ranges.h"

/* With a prime number of entries, the rows or columns of a matrix do not displace each other. */
enum { CACHE_ENTRIES = 4093, ACCESSES_PER_FUEL = 4 };

/* The accesses that one instruction makes. */
static _Thread_local struct stream {
  uint64_t first;
  int64_t stride;
  uint32_t size;
  site site;
  bool is_write;
  struct range range;
} streams[MAX_STREAMS];

void __diagnose_stream(uint32_t index, void *first, int64_t stride, uint32_t size, site site, int is_write) {
  struct stream *stream = &streams[index];
  stream->first = (uintptr_t)first;
  stream->stride = stride;
  stream->size = size;
  stream->site = site;
  stream->is_write = is_write;
}

/* Returns false if the stream leaves the memory. */
static bool find_range(struct stream *stream, uint32_t count) {
  uint64_t stride = stream->stride < 0 ? -(uint64_t)stream->stride : (uint64_t)stream->stride, span = stride * (count - 1);
  uint64_t start = stream->stride < 0 ? stream->first - span : stream->first;
  stream->range = (struct range){start, count, stream->size, stride};
  return stride <= INT32_MAX && start <= UINT32_MAX && start + span + stream->size <= UINT32_MAX;
}

/* Whether two different iterations may touch one byte. */
static bool may_collide(const struct stream *one, const struct stream *other) {
  struct range left = one->range, right = other->range;
  if (left.start + extent_of(left) <= right.start || right.start + extent_of(right) <= left.start) return false;
  int64_t distance = other->first - one->first;
  return one->stride != other->stride || distance + right.size > left.stride || left.size - distance > left.stride;
}

/* Units that share nothing that they write cannot race with each other. And any other work is ordered
 * with all of them or with none. So they may count as one unit. */
static bool can_merge_units(const struct stream *end) {
  bool writes = false;
  for (const struct stream *one = streams; one < end; one++) {
    writes |= one->is_write;
    for (const struct stream *other = streams; one->is_write && other < end; other++) {
      if (may_collide(one, other)) return false;
    }
  }
  for (const struct stream *each = streams; writes && each < end; each++) {
    if (!probe_range(each->range, new_access(each->site, each->is_write))) return false;
  }
  return true;
}

/* A range need not be checked twice in a step. A read need not be checked in a third unit either, since a
 * write would have raced with one of the first two, and a race empties this cache. Within a generation
 * the step changes only from one unit to the next. */
static struct checked_range {
  struct range range;
  uint64_t generation;
  step step;
  bool is_write, is_read_by_two;
} cache[2][CACHE_ENTRIES]; /* Ranges with gaps cost most to check, so no others displace them. */

static bool record_stream(const struct stream *stream) {
  struct range range = stream->range;
  struct checked_range *known = &cache[range.stride > range.size][(range.start + stream->is_write) % CACHE_ENTRIES];
  bool is_known = known->generation == range_generation && known->is_write == stream->is_write && known->range.start == range.start &&
                  known->range.count == range.count && known->range.size == range.size && known->range.stride == range.stride;
  if (is_known && (known->step == fast_path.now || known->is_read_by_two)) return true;
  if (stream->is_write) forget_recent_pieces();
  if (!record_range(range, new_access(stream->site, stream->is_write))) return false;
  charge_fuel(range.count / ACCESSES_PER_FUEL < TIME_SLICE_FUEL ? range.count / ACCESSES_PER_FUEL : TIME_SLICE_FUEL);
  *known = (struct checked_range){range, range_generation, fast_path.now, stream->is_write, is_known && !stream->is_write};
  return true;
}

/* Returns whether the loop may run without the checks of its streams, and without announcing iterations. */
int __diagnose_loop(uint32_t stream_count, uint32_t count, int traits) {
  if (this_thread.locks) return false;
  struct stream *end = streams + stream_count;
  for (struct stream *each = streams; each < end; each++) {
    if (!find_range(each, count)) return false;
  }
  if (--fast_path.fuel < 0) prepare_access();
  enum iterations iterations = traits & LOOP_ANNOUNCES ? prepare_iterations(count) : IN_ONE_UNIT;
  if (!fast_path.is_valid) refresh_fast_path();
  if (iterations == IN_SEVERAL_CHUNKS) return false;
  if (iterations == EACH_A_UNIT && (traits & LOOP_HAS_OTHER_CHECKS || !can_merge_units(end))) return false;
  for (struct stream *each = streams; each < end; each++) {
    if (!record_stream(each)) return false;
  }
  if (traits & LOOP_ANNOUNCES) skip_iterations(count);
  return true;
}
