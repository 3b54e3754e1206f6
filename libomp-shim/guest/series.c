/* A series: outermost regions that follow each other on one team, and that the shim sees as one.
 * teams/series.ts says when that is legal. A series has no tasks and never parks: whoever needs
 * either closes it, and the shim's own barrier and join then take over.
 *
 * One word holds all its state. The last thread to arrive at a barrier flips BARRIER_PHASE, and the
 * primary flips REGION_PHASE once every worker has finished. Each flip is a compare-and-exchange
 * that fails if the series is closed. So all members agree on whether a flip came before the
 * closing. No wake-up can be lost, since nobody sleeps on the word. */
#include "series.h"
#include "shortcuts.h"

enum {
  REGION_PHASE = 4,
  BARRIER_PHASE = 8,
  /* The units of two counts: threads at a barrier, and workers that have finished the region. */
  ARRIVED = 1 << 4,
  FINISHED = 1 << 18,
  ALL_ARRIVED = FINISHED - ARRIVED,
  ALL_FINISHED = -FINISHED,
  ENDING = SERIES_CLOSED | SERIES_IN_LAST_REGION,
};

/* The primary's. It sets the other fields only while no worker is in a region. */
static _Thread_local struct series {
  _Alignas(64) int word;
  int requested, size, polls;
  /* What the first member to finish the region counted, and how many members counted the same. */
  int constructs, agreeing;
  region_routine *routine;
  void *data;
} own_series;

static int load(int *word) { return __atomic_load_n(word, __ATOMIC_SEQ_CST); }
static int add(int *word, int unit) { return __atomic_add_fetch(word, unit, __ATOMIC_SEQ_CST); }

static bool replace(int *word, int expected, int value) {
  return __atomic_compare_exchange_n(word, &expected, value, false, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
}

/* Returns the word once one of the `bits` differs from `seen`, or the series is closed. */
__attribute__((noinline)) static int await_change(struct series *series, int seen, int bits, int polls) {
  bits |= SERIES_CLOSED;
  while (polls-- > 0) {
    int now = load(&series->word);
    if ((now ^ seen) & bits) return now;
  }
  SHIM(series_wait)(to_host(&series->word), seen, bits);
  return load(&series->word);
}

static inline void report_constructs(struct series *series) {
  int mine = SHORTCUT(constructs);
  if (!mine) return;
  SHORTCUT(constructs) = 0;
  if (replace(&series->constructs, 0, mine) || load(&series->constructs) == mine) add(&series->agreeing, 1);
}

/* What the shim takes for the body of the region, on a worker. */
static void run_regions(void *argument) {
  struct series *series = argument;
  int polls = series->polls;
  SHORTCUT(series) = to_host(series);
  for (;;) {
    series->routine(series->data);
    report_constructs(series);
    int seen = add(&series->word, FINISHED);
    if (seen & ENDING) break;
    if (!((await_change(series, seen, REGION_PHASE | ENDING, polls) ^ seen) & REGION_PHASE)) break;
  }
  SHORTCUT(series) = 0;
}

static inline bool continue_series(struct series *series, region_routine *routine, void *data, int threads) {
  if (!SHORTCUT(is_between_regions) || threads != series->requested || SHORTCUT(unrecorded_tasks)) return false;
  series->routine = routine;
  series->data = data;
  int seen = load(&series->word);
  if (seen & ENDING || !replace(&series->word, seen, (seen & ~ALL_FINISHED) ^ REGION_PHASE)) return false;
  SHORTCUT(is_between_regions) = false;
  SHORTCUT(size) = series->size;
  return true;
}

/* Returns false if the shim has to end the region. */
static inline bool await_workers(struct series *series) {
  int finished = (series->size - 1) * FINISHED, polls = series->polls, seen = load(&series->word);
  while (!(seen & ENDING) && (seen & ALL_FINISHED) != finished) {
    seen = await_change(series, seen, ALL_FINISHED | ENDING, polls);
  }
  if (seen & ENDING) return false;
  if (series->constructs && series->agreeing != series->size) {
    __atomic_fetch_or(&series->word, SERIES_CLOSED, __ATOMIC_SEQ_CST);
    return false;
  }
  series->constructs = series->agreeing = 0;
  return true;
}

void __openmp_parallel(region_routine *routine, void *data, int threads) {
  struct series *series = &own_series;
  if (!continue_series(series, routine, data, threads)) {
    int polls = SHIM(series_prepare)(threads);
    if (!polls) return SHIM(GOMP_parallel)(to_token(routine), to_token(data), threads);
    *series = (struct series){.requested = threads, .polls = polls, .routine = routine, .data = data};
    SHIM(GOMP_parallel_start)(to_token(run_regions), to_token(series), threads);
    series->size = SHORTCUT(size);
    SHORTCUT(series) = to_host(series);
  }
  routine(data);
  report_constructs(series);
  if (!await_workers(series)) return SHIM(GOMP_parallel_end)();
  SHORTCUT(is_between_regions) = true;
  SHORTCUT(size) = 1;
  SHORTCUT(is_childless) = false;
}

static inline bool pass_barrier(struct series *series) {
  int seen = add(&series->word, ARRIVED), now = seen;
  if ((seen & ALL_ARRIVED) != SHORTCUT(size) * ARRIVED) {
    if (seen & SERIES_CLOSED) return false;
    return (await_change(series, seen, BARRIER_PHASE, series->polls) ^ seen) & BARRIER_PHASE;
  }
  for (; !(now & SERIES_CLOSED); now = load(&series->word)) {
    if (replace(&series->word, now, (now & ~ALL_ARRIVED) ^ BARRIER_PHASE)) return true;
  }
  return false;
}

void __openmp_barrier(void) {
  if (SHORTCUT(series) && !SHORTCUT(is_between_regions)) {
    if (pass_barrier(from_host(SHORTCUT(series)))) return;
    SHORTCUT(series) = 0;
  }
  SHIM(GOMP_barrier)();
}

HOST_EXPORT("omp_wasm_shortcut_count") int __openmp_count_shortcuts(void) {
  return sizeof __openmp_shortcuts / sizeof(int32_t);
}
