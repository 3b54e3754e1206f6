#include "clock.h"

enum { SPARE_RUNS = 4 };

const struct run *clock_find(const struct clock *clock, step wanted) {
  for (uint32_t low = 0, high = clock->count; low < high;) {
    uint32_t middle = (low + high) / 2;
    const struct run *run = &clock->runs[middle];
    if (wanted < run->first) high = middle;
    else if (wanted > run->last) low = middle + 1;
    else return run;
  }
  return 0;
}

void clock_copy(struct clock *into, const struct clock *from) {
  if (into->capacity < from->count) {
    __libc_free(into->runs);
    into->capacity = from->count + SPARE_RUNS;
    into->runs = new_record(into->capacity * sizeof *into->runs);
  }
  for (uint32_t i = 0; i < from->count; i++) into->runs[i] = from->runs[i];
  into->count = from->count;
}

static void close_short_gaps(struct clock *clock) {
  for (uint64_t longest = 1; clock->count > MOST_RUNS; longest *= 2) {
    uint32_t excess = clock->count - MOST_RUNS, kept = 0;
    for (uint32_t i = 1; i < clock->count; i++) {
      struct run run = clock->runs[i];
      if (excess && run.first - clock->runs[kept].last - 1 <= longest) clock->runs[kept].last = run.last, excess--;
      else clock->runs[++kept] = run;
    }
    clock->count = kept + 1;
  }
}

void clock_join(struct clock *into, const struct clock *from) {
  if (!from->count) return;
  if (!into->count) return clock_copy(into, from);
  static struct run runs[2 * MOST_RUNS];
  uint32_t count = 0;
  for (uint32_t left = 0, right = 0; left < into->count || right < from->count;) {
    bool takes_left = right == from->count || (left < into->count && into->runs[left].first < from->runs[right].first);
    struct run next = takes_left ? into->runs[left++] : from->runs[right++];
    if (!count || next.first > runs[count - 1].last + 1) runs[count++] = next;
    else if (next.last > runs[count - 1].last) runs[count - 1].last = next.last;
  }
  struct clock merged = {count, count, runs};
  close_short_gaps(&merged);
  clock_copy(into, &merged);
}

void clock_free(struct clock *clock) {
  __libc_free(clock->runs);
  *clock = (struct clock){0};
}
