/* Fast paths that avoid a call to the shim; see shortcuts.ts. */
#pragma once
#include "imports.h"
#include <stdbool.h>

extern _Thread_local struct shortcuts {
  int32_t SHORTCUT_FIELDS;
} __openmp_shortcuts;

#define SHORTCUT(field) __openmp_shortcuts.field

IMPORT(int, omp_get_thread_num)(void);
static inline int own_number(void) { return SHORTCUT(size) ? SHORTCUT(number) : SHIM(omp_get_thread_num)(); }

IMPORT(int, omp_get_num_threads)(void);
static inline int own_team_size(void) { return SHORTCUT(size) ? SHORTCUT(size) : SHIM(omp_get_num_threads)(); }

static inline bool swap_lock(int *lock, int expected, int value) {
  return SHORTCUT(holder) &&
         __atomic_compare_exchange_n(lock, &expected, value, false, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
}

static inline bool try_fast_lock(void *lock) { return swap_lock(lock, 0, SHORTCUT(holder)); }
static inline bool try_fast_unlock(void *lock) { return swap_lock(lock, SHORTCUT(holder), 0); }

/* A null name stands for the unnamed `critical`. */
static inline void enter_critical(void *name) {
  if (try_fast_lock(name ? name : from_host(SHORTCUT(critical_lock)))) return;
  if (name) SHIM(GOMP_critical_name_start)(to_host(name));
  else SHIM(GOMP_critical_start)();
}

static inline void leave_critical(void *name) {
  if (try_fast_unlock(name ? name : from_host(SHORTCUT(critical_lock)))) return;
  if (name) SHIM(GOMP_critical_name_end)(to_host(name));
  else SHIM(GOMP_critical_end)();
}

/* A team's threads reach a reduction together, and each holds the lock for a few instructions. */
static inline void enter_atomic(void) {
  enum { POLLS = 1024 };
  int *lock = from_host(SHORTCUT(atomic_lock));
  if (try_fast_lock(lock)) return;
  for (int polls = SHORTCUT(holder) ? POLLS : 0; polls > 0; polls--) {
    if (!__atomic_load_n(lock, __ATOMIC_RELAXED) && try_fast_lock(lock)) return;
  }
  SHIM(GOMP_atomic_start)();
}

static inline void leave_atomic(void) {
  if (!try_fast_unlock(from_host(SHORTCUT(atomic_lock)))) SHIM(GOMP_atomic_end)();
}

static inline bool has_backlog(void) {
  return SHORTCUT(backlog) &&
         __atomic_load_n((int *)from_host(SHORTCUT(backlog)), __ATOMIC_RELAXED) > SHORTCUT(backlog_limit);
}

static inline void begin_undeferred_task(int is_final, int event) {
  if (SHORTCUT(skips_records) && !is_final && !event) SHORTCUT(unrecorded_tasks)++;
  else SHIM(task_undeferred_start)(is_final, event);
}

static inline void end_undeferred_task(void) {
  if (SHORTCUT(unrecorded_tasks)) SHORTCUT(unrecorded_tasks)--;
  else SHIM(task_undeferred_end)();
}
