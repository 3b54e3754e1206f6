/* The standard's stub routines, for a build with its pragmas ignored. They replace the weak ones
 * whose answer would differ. Locks, timers and allocators work as they are. */
#include <omp.h>
#include <stdlib.h>

#pragma clang diagnostic ignored "-Wunused-parameter"

static int thread_number, team_size = 1;

/* `compare` varies the stubs' results, to learn which printed numbers depend on them. The link
 * command names this function, to pull in the file. */
__attribute__((constructor(101))) void __openmp_stubs(void) {
  const char *number = getenv("OMP_WASM_STUB_THREAD"), *size = getenv("OMP_WASM_STUB_TEAM");
  if (number) thread_number = atoi(number);
  if (size) team_size = atoi(size);
}

int omp_get_thread_num(void) { return thread_number; }
int omp_get_num_threads(void) { return team_size; }
int omp_get_max_threads(void) { return team_size; }
int omp_get_num_procs(void) { return team_size; }
int omp_get_thread_limit(void) { return team_size; }
int omp_get_cancellation(void) { return 0; }
void omp_set_num_threads(int count) {}

/* These normally return zero. They describe the team, so they vary when `compare` varies its size. */
int omp_in_parallel(void) { return team_size - 1; }
int omp_get_level(void) { return team_size - 1; }
int omp_get_active_level(void) { return team_size - 1; }
int omp_get_max_active_levels(void) { return team_size - 1; }
int omp_get_dynamic(void) { return team_size - 1; }
int omp_get_nested(void) { return team_size - 1; }
