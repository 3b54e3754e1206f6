/* A clock is the set of steps that happen before some moment, by OpenMP's rules. Two accesses can
 * race unless the clock of the later one contains the step of the earlier one. */
#pragma once
#include "base.h"

enum { MAX_RANGES = 64 };

struct step_range {
  step first, last;
};

/* The ranges are sorted, with gaps between them. A clock with more than MAX_RANGES fills its
 * shortest gaps, which can hide a race but never causes a false report. */
struct clock {
  uint32_t count, capacity;
  struct step_range *ranges;
};

const struct step_range *clock_find(const struct clock *clock, step wanted);
void clock_join(struct clock *into, const struct clock *from);
void clock_copy(struct clock *into, const struct clock *from);
void clock_free(struct clock *clock);

/* Returns the last step up to which the clock has no gap. */
static inline step clock_floor(const struct clock *clock) {
  return clock->count && clock->ranges[0].first == 1 ? clock->ranges[0].last : 0;
}

static inline void clock_add(struct clock *clock, step first, step last) {
  if (clock->count && clock->ranges[clock->count - 1].last + 1 == first) clock->ranges[clock->count - 1].last = last;
  else if (clock->count && clock->count < clock->capacity && clock->count < MAX_RANGES && clock->ranges[clock->count - 1].last < first)
    clock->ranges[clock->count++] = (struct step_range){first, last};
  else clock_join(clock, &(struct clock){1, 1, &(struct step_range){first, last}});
}
