/* A step is a stretch of one strand's work. A clock is a set of steps: those that OpenMP's rules
 * put before some moment. Two accesses can race unless the later one's clock has the other's step. */
#pragma once
#include "support.h"

/* Numbered from 1, in the order in which they begin. */
typedef uint32_t step;
enum { LAST_STEP = 0xfffffff0, MOST_RUNS = 64 };

struct run {
  step first, last;
};

/* Runs are in order, with gaps between them. A clock with too many closes its shortest gaps, which
 * can hide a race but never invents one. */
struct clock {
  uint32_t count, capacity;
  struct run *runs;
};

const struct run *clock_find(const struct clock *clock, step wanted);
void clock_join(struct clock *into, const struct clock *from);
void clock_copy(struct clock *into, const struct clock *from);
void clock_free(struct clock *clock);

static inline void clock_add(struct clock *clock, step first, step last) {
  if (clock->count && clock->runs[clock->count - 1].last + 1 == first) clock->runs[clock->count - 1].last = last;
  else if (clock->count && clock->count < clock->capacity && clock->count < MOST_RUNS && clock->runs[clock->count - 1].last < first)
    clock->runs[clock->count++] = (struct run){first, last};
  else clock_join(clock, &(struct clock){1, 1, &(struct run){first, last}});
}
