/* The standard's stub routines, for a build with its pragmas ignored. They replace the weak ones
 * whose answer would differ. Locks, timers and allocators work as they are. */
#include "../probe.h"
#include <omp.h>

#pragma clang diagnostic ignored "-Wunused-parameter"

/* The link command names this function, to pull in the file. */
void __openmp_stubs(void) {}

int omp_get_thread_num(void) { return PROBED_THREAD(0); }
int omp_get_num_threads(void) { return PROBED_TEAM(1); }
int omp_get_max_threads(void) { return PROBED_TEAM(1); }
int omp_get_num_procs(void) { return PROBED_TEAM(1); }
int omp_get_thread_limit(void) { return PROBED_SETTING(1); }
int omp_get_level(void) { return PROBED_SETTING(0); }
int omp_get_active_level(void) { return PROBED_SETTING(0); }
int omp_get_max_active_levels(void) { return PROBED_SETTING(0); }
int omp_get_cancellation(void) { return PROBED_SWITCH(0); }
int omp_in_parallel(void) { return PROBED_SWITCH(0); }
int omp_get_dynamic(void) { return PROBED_SWITCH(0); }
int omp_get_nested(void) { return PROBED_SWITCH(0); }
void omp_set_num_threads(int count) {}
