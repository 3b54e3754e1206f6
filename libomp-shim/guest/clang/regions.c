/* `parallel`, `teams` and `target`. The IR passes insert the calls whose names begin `__omp_wasm`. */
#include "iterations.h"
#include "kmp.h"
#include <stdarg.h>

/* Clauses arrive in calls of their own, just before their construct. */
static _Thread_local int next_threads, next_teams, next_thread_limit;

static int take(int *clause) {
  int value = *clause;
  *clause = 0;
  return value;
}

int __kmpc_global_thread_num(void *location) { return 0; }
void __kmpc_push_num_threads(CALLER, int threads) { next_threads = threads; }
void __kmpc_push_proc_bind(CALLER, int policy) {}
void __kmpc_set_thread_limit(CALLER, int limit) { next_thread_limit = limit; }

void __kmpc_push_num_teams(CALLER, int teams, int thread_limit) {
  next_teams = teams;
  next_thread_limit = thread_limit;
}

void __kmpc_push_num_teams_51(CALLER, int fewest, int most, int thread_limit) {
  __kmpc_push_num_teams(location, thread, most, thread_limit);
}

/* On wasm a va_list is the address of the arguments, which is what the region's thunk takes. */
void __omp_wasm_fork_call(void *location, int count, region_routine *thunk, ...) {
  va_list captured;
  va_start(captured, thunk);
  run_parallel(thunk, captured, take(&next_threads));
  va_end(captured);
}

void __omp_wasm_fork_teams(void *location, int count, region_routine *thunk, ...) {
  va_list captured;
  va_start(captured, thunk);
  SHIM(GOMP_teams_reg)(to_token(thunk), to_token(captured), take(&next_teams), take(&next_thread_limit));
  va_end(captured);
}

void __kmpc_serialized_parallel(CALLER) {
  take(&next_threads);
  __openmp_save_loop();
  SHIM(GOMP_parallel_start)(0, 0, 1);
}

void __kmpc_end_serialized_parallel(CALLER) {
  SHIM(GOMP_parallel_end)();
  __openmp_restore_loop();
}

void __omp_wasm_target_begin(void) {
  __openmp_save_loop();
  SHIM(target_start)(take(&next_thread_limit));
}

void __omp_wasm_target_end(void) {
  SHIM(target_end)();
  __openmp_restore_loop();
}
