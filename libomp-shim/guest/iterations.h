/* Every loop reaches the shim as a count of iterations, numbered from zero. */
#pragma once
#include "series.h"
#include <stdbool.h>

/* A half-open range of iterations' numbers. */
struct span {
  uint64_t start, end;
};

/* A loop's variable takes the values first + step * n, in arithmetic that wraps. */
struct loop {
  uint64_t first, step, count;
  /* The bound as gcc gave it. */
  uint64_t end;
  /* Set if the guest takes chunks without calling the shim: the team's chunk counter, and the
   * chunks' length. */
  uint32_t *ticket;
  uint64_t length;
};

/* The loop that this thread is taking chunks of. A nested region saves and restores it. */
extern _Thread_local struct loop __openmp_loop;

/* Doubles count exactly only up to 2^53, so a longer loop is counted in bundles of iterations. */
static inline uint64_t bundle_size(uint64_t count) { return count >> 52 ? 4096 : 1; }

static inline double in_bundles(uint64_t iterations, uint64_t count) {
  if (iterations > count) iterations = count;
  return bundle_size(count) == 1 || !iterations ? iterations : (iterations - 1) / bundle_size(count) + 1;
}

static inline uint64_t from_bundles(double bundles, uint64_t count) {
  return bundles < in_bundles(count, count) ? (uint64_t)bundles * bundle_size(count) : count;
}

/* `distance` is how far the variable may go, and `step` how far it goes at a time. */
static inline uint64_t count_steps(bool runs, uint64_t distance, uint64_t step) {
  return runs ? (distance - 1) / step + 1 : 0;
}

static inline void start_loop(struct loop loop, int schedule, uint64_t chunk, bool is_ordered) {
  double length;
  host_address ticket = SHIM(GOMP_loop_start)(in_bundles(loop.count, loop.count), schedule,
                                              in_bundles(chunk, loop.count), is_ordered, to_host(&length));
  if (ticket && bundle_size(loop.count) == 1) loop.ticket = from_host(ticket), loop.length = length;
  __openmp_loop = loop;
}

static inline bool next_chunk(struct span *chunk) {
  uint64_t count = __openmp_loop.count, length = __openmp_loop.length;
  if (__openmp_loop.ticket) {
    uint64_t first = __atomic_fetch_add(__openmp_loop.ticket, 1, __ATOMIC_RELAXED) * length;
    *chunk = (struct span){first, count - first < length ? count : first + length};
    return first < count;
  }
  static _Thread_local double start, end;
  if (!SHIM(GOMP_loop_runtime_next)(to_host(&start), to_host(&end))) return false;
  *chunk = (struct span){from_bundles(start, count), from_bundles(end, count)};
  return true;
}

/* How a `taskloop` is cut. Zero stands for a clause that is absent. */
struct cut {
  uint64_t tasks, grain;
  bool is_strict;
};

static inline bool taskloop_chunk(uint64_t count, struct cut cut, uint64_t index, struct span *chunk) {
  double start, end;
  int exists = SHIM(GOMP_taskloop)(in_bundles(count, count), cut.tasks, in_bundles(cut.grain, count),
                                   cut.is_strict, index, to_host(&start), to_host(&end));
  *chunk = (struct span){from_bundles(start, count), from_bundles(end, count)};
  return exists;
}

static inline void run_parallel(region_routine *routine, void *data, int threads) {
  struct loop outer = __openmp_loop;
  __openmp_parallel(routine, data, threads);
  __openmp_loop = outer;
}

/* For regions that begin and end in separate calls. */
void __openmp_save_loop(void);
void __openmp_restore_loop(void);
