/* libgomp's calls for regions and synchronisation, with the signatures that gcc's output uses. */
#include "gomp.h"
#include "shortcuts.h"
#include <stdlib.h>

/* The shim keeps 32 bits of a pointer, and `data` may be any value at all. */
struct closure {
  region_routine *routine;
  void *data;
  /* For a region begun by GOMP_parallel_start: the closure of the enclosing one. */
  struct closure *outer;
};

static _Thread_local struct closure *unjoined;

static void enter(void *closure) { ((struct closure *)closure)->routine(((struct closure *)closure)->data); }

void GOMP_parallel(region_routine *routine, void *data, unsigned threads, unsigned flags) {
  run_parallel(enter, &(struct closure){routine, data, 0}, threads);
}

void GOMP_parallel_start(region_routine *routine, void *data, unsigned threads) {
  struct closure *closure = __openmp_allocate(sizeof *closure, 1);
  *closure = (struct closure){routine, data, unjoined};
  unjoined = closure;
  __openmp_save_loop();
  SHIM(GOMP_parallel_start)(to_token(enter), to_token(closure), threads);
}

void GOMP_parallel_end(void) {
  struct closure *closure = unjoined;
  SHIM(GOMP_parallel_end)();
  __openmp_restore_loop();
  unjoined = closure->outer;
  free(closure);
}

void GOMP_teams_reg(region_routine *routine, void *data, unsigned teams, unsigned limit, unsigned flags) {
  struct closure closure = {routine, data, 0};
  SHIM(GOMP_teams_reg)(to_token(enter), to_token(&closure), teams, limit);
}

void GOMP_barrier(void) { __openmp_barrier(); }
bool GOMP_barrier_cancel(void) { return SHIM(GOMP_barrier_cancel)(); }
bool GOMP_cancel(int construct, bool is_requested) { return SHIM(GOMP_cancel)(construct, is_requested); }
bool GOMP_cancellation_point(int construct) { return SHIM(GOMP_cancellation_point)(construct); }

void GOMP_critical_start(void) { enter_critical(0); }
void GOMP_critical_end(void) { leave_critical(0); }
void GOMP_critical_name_start(void **name) { enter_critical(name); }
void GOMP_critical_name_end(void **name) { leave_critical(name); }
void GOMP_atomic_start(void) { enter_atomic(); }
void GOMP_atomic_end(void) { leave_atomic(); }
void GOMP_ordered_start(void) { SHIM(GOMP_ordered_start)(); }
void GOMP_ordered_end(void) { SHIM(GOMP_ordered_end)(); }

bool GOMP_single_start(void) { return SHIM(GOMP_single_start)(); }
void GOMP_single_copy_end(void *data) { SHIM(GOMP_single_copy_end)(to_token(data)); }

void *GOMP_single_copy_start(void) {
  return SHIM(GOMP_single_start)() ? 0 : from_token(SHIM(single_copy_receive)());
}
