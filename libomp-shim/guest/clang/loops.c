/* Worksharing loops and sections. clang's loops go up by one, between inclusive bounds. */
#include "iterations.h"
#include "kmp.h"
#include <omp.h>

enum {
  KMP_STATIC_CHUNKED = 33,
  KMP_STATIC = 34,
  KMP_DYNAMIC = 35,
  KMP_GUIDED = 36,
  KMP_RUNTIME = 37,
  KMP_AUTO = 38,
  KMP_STATIC_SIMD = 45,
  KMP_GUIDED_SIMD = 46,
  KMP_RUNTIME_SIMD = 47,
  /* Added to the first six in a loop with `ordered`. */
  KMP_ORDERED = 32,
  KMP_DISTRIBUTE_CHUNKED = 91,
  KMP_DISTRIBUTE = 92,
  KMP_MODIFIERS = 3 << 29,
};

struct static_plan {
  uint64_t count;
  int64_t chunk;
  /* The thread's place in its team. The size is zero if the plan is not to be used again. */
  int number, size;
  struct span first;
  uint64_t stride;
  bool is_last;
};

/* The shim's answer depends only on a plan's first four fields, so the thread keeps the latest. */
enum { KEPT_PLANS = 7 };
static _Thread_local struct static_plan plans[KEPT_PLANS];

__attribute__((noinline)) static void ask_for_plan(struct static_plan *plan, bool is_across_teams) {
  uint64_t count = plan->count;
  double start, end, stride;
  plan->is_last = SHIM(GOMP_loop_static_start)(in_bundles(count, count), in_bundles(plan->chunk, count),
                                               is_across_teams, to_host(&start), to_host(&end),
                                               to_host(&stride));
  plan->first = (struct span){from_bundles(start, count), from_bundles(end, count)};
  plan->stride = from_bundles(stride, count);
}

static inline const struct static_plan *plan_static(uint64_t count, int schedule, int64_t chunk) {
  schedule &= ~KMP_MODIFIERS;
  if (schedule == KMP_STATIC || schedule == KMP_DISTRIBUTE || chunk < 0) chunk = 0;
  bool is_across_teams = schedule >= KMP_DISTRIBUTE_CHUNKED;
  int number = SHORTCUT(number), size = SHORTCUT(is_unwatched) && !is_across_teams ? SHORTCUT(size) : 0;
  struct static_plan *plan = &plans[(uint32_t)count % KEPT_PLANS];
  if (size && plan->size == size && plan->number == number && plan->count == count && plan->chunk == chunk) {
    return plan;
  }
  plan->count = count, plan->chunk = chunk, plan->number = number, plan->size = size;
  ask_for_plan(plan, is_across_teams);
  return plan;
}

static void start_dispatch(struct loop loop, int schedule, int64_t chunk) {
  schedule &= ~KMP_MODIFIERS;
  bool is_ordered = schedule > KMP_ORDERED + KMP_ORDERED;
  if (is_ordered) schedule -= KMP_ORDERED;
  if (schedule == KMP_STATIC || chunk < 0) chunk = 0;
  int kind = schedule == KMP_DYNAMIC                                   ? omp_sched_dynamic
             : schedule == KMP_GUIDED || schedule == KMP_GUIDED_SIMD   ? omp_sched_guided
             : schedule == KMP_RUNTIME || schedule == KMP_RUNTIME_SIMD ? SCHEDULE_RUNTIME
             : schedule == KMP_AUTO                                    ? omp_sched_auto
                                                                       : omp_sched_static;
  start_loop(loop, kind, chunk, is_ordered);
}

#define COUNT(lower, upper) ((upper) < (lower) ? 0 : (uint64_t)(upper) - (uint64_t)(lower) + 1)

/* A thread with no iteration gets a lower bound just past the loop's upper one. */
#define DEFINE_LOOP_CALLS(suffix, type, signed_type)                                               \
  void __kmpc_for_static_init_##suffix(CALLER, int schedule, int *is_last, type *lower,            \
                                       type *upper, signed_type *stride, signed_type step,         \
                                       signed_type chunk) {                                        \
    uint64_t first = *lower, count = COUNT(*lower, *upper);                                        \
    const struct static_plan *plan = plan_static(count, schedule, chunk);                          \
    *is_last = plan->is_last;                                                                      \
    if (!count) return;                                                                            \
    *lower = first + plan->first.start;                                                            \
    *upper = first + plan->first.end - 1;                                                          \
    *stride = plan->stride;                                                                        \
  }                                                                                                \
                                                                                                   \
  void __kmpc_dispatch_init_##suffix(CALLER, int schedule, type lower, type upper,                 \
                                     signed_type step, signed_type chunk) {                        \
    start_dispatch((struct loop){lower, 1, .count = COUNT(lower, upper)}, schedule, chunk);        \
  }                                                                                                \
                                                                                                   \
  int __kmpc_dispatch_next_##suffix(CALLER, int *is_last, type *lower, type *upper,                \
                                    signed_type *stride) {                                         \
    struct span chunk;                                                                             \
    if (!next_chunk(&chunk)) return 0;                                                             \
    *lower = __openmp_loop.first + chunk.start;                                                    \
    *upper = __openmp_loop.first + chunk.end - 1;                                                  \
    *stride = 1;                                                                                   \
    *is_last = chunk.end == __openmp_loop.count;                                                   \
    return 1;                                                                                      \
  }                                                                                                \
                                                                                                   \
  void __kmpc_dispatch_fini_##suffix(CALLER) {}

DEFINE_LOOP_CALLS(4, int32_t, int32_t)
DEFINE_LOOP_CALLS(4u, uint32_t, int32_t)
DEFINE_LOOP_CALLS(8, int64_t, int64_t)
DEFINE_LOOP_CALLS(8u, uint64_t, int64_t)

void __kmpc_for_static_fini(CALLER) {}
void __kmpc_dispatch_deinit(CALLER) {}
void __kmpc_ordered(CALLER) { SHIM(GOMP_ordered_start)(); }
void __kmpc_end_ordered(CALLER) { SHIM(GOMP_ordered_end)(); }
