#include "clock.h"
#include "records.h"

enum { SPARE_RANGES = 4 };

const struct step_range *clock_find(const struct clock *clock, step wanted) {
  for (uint32_t low = 0, high = clock->count; low < high;) {
    uint32_t middle = (low + high) / 2;
    const struct step_range *range = &clock->ranges[middle];
    if (wanted < range->first) high = middle;
    else if (wanted > range->last) low = middle + 1;
    else return range;
  }
  return 0;
}

/* An engine's `memcpy` is slow for so few bytes. */
__attribute__((no_builtin)) void clock_copy(struct clock *into, const struct clock *from) {
  if (into->capacity < from->count) {
    __libc_free(into->ranges);
    into->capacity = from->count + SPARE_RANGES;
    into->ranges = new_record(into->capacity * sizeof *into->ranges);
  }
  for (uint32_t i = 0; i < from->count; i++) into->ranges[i] = from->ranges[i];
  into->count = from->count;
}

static void close_short_gaps(struct clock *clock) {
  for (uint64_t longest = 1; clock->count > MAX_RANGES; longest *= 2) {
    uint32_t excess = clock->count - MAX_RANGES, kept = 0;
    for (uint32_t i = 1; i < clock->count; i++) {
      struct step_range range = clock->ranges[i];
      if (excess && range.first - clock->ranges[kept].last - 1 <= longest) clock->ranges[kept].last = range.last, excess--;
      else clock->ranges[++kept] = range;
    }
    clock->count = kept + 1;
  }
}

/* Most clocks come from a common one, so the ranges with which both begin are left in place. */
__attribute__((no_builtin)) void clock_join(struct clock *into, const struct clock *from) {
  if (!into->count) return clock_copy(into, from);
  uint32_t same = 0;
  while (same < into->count && same < from->count && into->ranges[same].first == from->ranges[same].first &&
         into->ranges[same].last == from->ranges[same].last)
    same++;
  if (same == from->count) return;

  static struct step_range ranges[2 * MAX_RANGES];
  uint32_t count = same;
  for (uint32_t left = same, right = same; left < into->count || right < from->count;) {
    bool takes_left = right == from->count || (left < into->count && into->ranges[left].first < from->ranges[right].first);
    struct step_range next = takes_left ? into->ranges[left++] : from->ranges[right++];
    if (count == same || next.first > ranges[count - 1].last + 1) ranges[count++] = next;
    else if (next.last > ranges[count - 1].last) ranges[count - 1].last = next.last;
  }
  if (count <= into->capacity && count <= MAX_RANGES) {
    for (uint32_t i = same; i < count; i++) into->ranges[i] = ranges[i];
    into->count = count;
    return;
  }
  for (uint32_t i = 0; i < same; i++) ranges[i] = into->ranges[i];
  struct clock merged = {count, count, ranges};
  close_short_gaps(&merged);
  clock_copy(into, &merged);
}

void clock_free(struct clock *clock) {
  __libc_free(clock->ranges);
  *clock = (struct clock){0};
}
