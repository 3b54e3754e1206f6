/* libgomp's calls for loops and sections. */
#include "gomp.h"
#include <omp.h>

/* The last chunk ends at the loop's stated bound, as one more step might overflow. */
static bool next(void *start, void *end) {
  struct span chunk;
  if (!next_chunk(&chunk)) return false;
  struct loop loop = __openmp_loop;
  *(ull *)start = loop.first + chunk.start * loop.step;
  *(ull *)end = loop.first + chunk.end * loop.step;
  if (chunk.end == loop.count) *(ull *)end = loop.end;
  return true;
}

static bool start(struct loop loop, int schedule, ull chunk, bool is_ordered, void *from, void *to) {
  start_loop(loop, schedule, chunk, is_ordered);
  return !from || next(from, to);
}

struct combined {
  region_routine *routine;
  void *data;
  struct loop loop;
  int schedule;
  ull chunk;
};

static void enter_combined(void *data) {
  struct combined *region = data;
  start_loop(region->loop, region->schedule, region->chunk, false);
  region->routine(region->data);
}

#define SIGNED_BOUNDS long first, long end, long step
#define UNSIGNED_BOUNDS bool is_up, ull first, ull end, ull step
#define SIGNED_LOOP signed_loop(first, end, step)
#define UNSIGNED_LOOP unsigned_loop(is_up, first, end, step)

/* `runtime` has no chunk among its parameters, so each family says how to declare and read one. */
#define WITH_CHUNK(type) type chunk,
#define WITHOUT_CHUNK(type)

#define DEFINE_LOOP(name, schedule, is_ordered, CHUNK_PARAMETER, chunk)                            \
  bool GOMP_loop_##name##_start(SIGNED_BOUNDS, CHUNK_PARAMETER(long) long *from, long *to) {       \
    return start(SIGNED_LOOP, schedule, chunk, is_ordered, from, to);                              \
  }                                                                                                \
  bool GOMP_loop_ull_##name##_start(UNSIGNED_BOUNDS, CHUNK_PARAMETER(ull) ull *from, ull *to) {    \
    return start(UNSIGNED_LOOP, schedule, chunk, is_ordered, from, to);                            \
  }                                                                                                \
  bool GOMP_loop_##name##_next(long *from, long *to) { return next(from, to); }                    \
  bool GOMP_loop_ull_##name##_next(ull *from, ull *to) { return next(from, to); }

#define DEFINE_SCHEDULE(name, schedule, CHUNK_PARAMETER, chunk)                                    \
  DEFINE_LOOP(name, schedule, false, CHUNK_PARAMETER, chunk)                                       \
  void GOMP_parallel_loop_##name(region_routine *routine, void *data, unsigned threads,            \
                                 SIGNED_BOUNDS, CHUNK_PARAMETER(long) unsigned flags) {            \
    struct combined region = {routine, data, SIGNED_LOOP, schedule, chunk};                        \
    GOMP_parallel(enter_combined, &region, threads, flags);                                        \
  }

DEFINE_SCHEDULE(static, omp_sched_static, WITH_CHUNK, chunk)
DEFINE_SCHEDULE(dynamic, omp_sched_dynamic, WITH_CHUNK, chunk)
DEFINE_SCHEDULE(nonmonotonic_dynamic, omp_sched_dynamic, WITH_CHUNK, chunk)
DEFINE_SCHEDULE(guided, omp_sched_guided, WITH_CHUNK, chunk)
DEFINE_SCHEDULE(nonmonotonic_guided, omp_sched_guided, WITH_CHUNK, chunk)
DEFINE_SCHEDULE(runtime, SCHEDULE_RUNTIME, WITHOUT_CHUNK, 0)
DEFINE_SCHEDULE(nonmonotonic_runtime, SCHEDULE_RUNTIME, WITHOUT_CHUNK, 0)
DEFINE_SCHEDULE(maybe_nonmonotonic_runtime, SCHEDULE_RUNTIME, WITHOUT_CHUNK, 0)
DEFINE_LOOP(ordered_static, omp_sched_static, true, WITH_CHUNK, chunk)
DEFINE_LOOP(ordered_dynamic, omp_sched_dynamic, true, WITH_CHUNK, chunk)
DEFINE_LOOP(ordered_guided, omp_sched_guided, true, WITH_CHUNK, chunk)
DEFINE_LOOP(ordered_runtime, SCHEDULE_RUNTIME, true, WITHOUT_CHUNK, 0)

void GOMP_loop_end_nowait(void) { SHIM(GOMP_loop_end_nowait)(); }

bool GOMP_loop_end_cancel(void) {
  GOMP_loop_end_nowait();
  return SHIM(GOMP_barrier_cancel)();
}

void GOMP_loop_end(void) { GOMP_loop_end_cancel(); }

/* Sections are a dynamic loop over their numbers, which start at 1. */
unsigned GOMP_sections_next(void) {
  ull section, end;
  return next(&section, &end) ? section : 0;
}

unsigned GOMP_sections_start(unsigned count) {
  start_loop(signed_loop(1, count + 1L, 1), omp_sched_dynamic, 1, false);
  return GOMP_sections_next();
}

void GOMP_parallel_sections(region_routine *routine, void *data, unsigned threads, unsigned count, unsigned flags) {
  GOMP_parallel_loop_dynamic(routine, data, threads, 1, count + 1L, 1, 1, flags);
}

void GOMP_sections_end(void) __attribute__((alias("GOMP_loop_end")));
void GOMP_sections_end_nowait(void) __attribute__((alias("GOMP_loop_end_nowait")));
bool GOMP_sections_end_cancel(void) __attribute__((alias("GOMP_loop_end_cancel")));
