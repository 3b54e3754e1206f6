/* The omp_* routines that are forwarded to the shim. They are weak, so that a program may define
 * its own. */
#include "probe.h"
#include "shortcuts.h"
#include <omp.h>
#include <string.h>

#define ROUTINE __attribute__((weak))

#define GETTER(type, name)                                                                         \
  IMPORT(type, name)(void);                                                                        \
  ROUTINE type name(void) { return SHIM(name)(); }

#define PROBED_GETTER(name, probed)                                                                \
  IMPORT(int, name)(void);                                                                         \
  ROUTINE int name(void) { return probed(SHIM(name)()); }

#define UNARY(result, name, type, convert)                                                         \
  IMPORT(result, name)(uint32_t);                                                                  \
  ROUTINE result name(type value) { return SHIM(name)(convert(value)); }

#define SETTER(name) UNARY(void, name, int, (uint32_t))

ROUTINE int omp_get_thread_num(void) { return PROBED_THREAD(own_number()); }
ROUTINE int omp_get_num_threads(void) { return PROBED_TEAM(own_team_size()); }

IMPORT(void, omp_set_lock)(host_address lock);
ROUTINE void omp_set_lock(omp_lock_t *lock) {
  if (!try_fast_lock(lock)) SHIM(omp_set_lock)(to_host(lock));
}

/* In a probe the first try fails, which shows what the program prints while it waits. */
IMPORT(int, omp_test_lock)(host_address lock);
ROUTINE int omp_test_lock(omp_lock_t *lock) {
  static bool has_failed;
  if (__openmp_probe.fails_lock && !has_failed) return !(has_failed = true);
  return SHIM(omp_test_lock)(to_host(lock));
}

IMPORT(void, omp_unset_lock)(host_address lock);
ROUTINE void omp_unset_lock(omp_lock_t *lock) {
  if (!try_fast_unlock(lock)) SHIM(omp_unset_lock)(to_host(lock));
}

PROBED_GETTER(omp_get_max_threads, PROBED_TEAM)
PROBED_GETTER(omp_get_num_procs, PROBED_TEAM)
PROBED_GETTER(omp_in_parallel, PROBED_SWITCH)
PROBED_GETTER(omp_get_dynamic, PROBED_SWITCH)
PROBED_GETTER(omp_get_cancellation, PROBED_SWITCH)
PROBED_GETTER(omp_get_nested, PROBED_SWITCH)
PROBED_GETTER(omp_in_final, PROBED_SWITCH)
PROBED_GETTER(omp_in_explicit_task, PROBED_SWITCH)
PROBED_GETTER(omp_get_thread_limit, PROBED_SETTING)
PROBED_GETTER(omp_get_max_active_levels, PROBED_SETTING)
PROBED_GETTER(omp_get_level, PROBED_SETTING)
PROBED_GETTER(omp_get_active_level, PROBED_SETTING)
PROBED_GETTER(omp_get_num_teams, PROBED_SETTING)
PROBED_GETTER(omp_get_team_num, PROBED_SETTING)
GETTER(int, omp_get_supported_active_levels)
GETTER(int, omp_get_max_teams)
GETTER(int, omp_get_teams_thread_limit)
GETTER(int, omp_get_max_task_priority)
GETTER(int, omp_get_default_device)
GETTER(double, omp_get_wtime)

SETTER(omp_set_num_threads)
SETTER(omp_set_dynamic)
SETTER(omp_set_nested)
SETTER(omp_set_max_active_levels)
SETTER(omp_set_num_teams)
SETTER(omp_set_teams_thread_limit)
SETTER(omp_set_default_device)
SETTER(omp_display_env)

IMPORT(int, omp_get_ancestor_thread_num)(uint32_t);
ROUTINE int omp_get_ancestor_thread_num(int level) { return PROBED_SETTING(SHIM(omp_get_ancestor_thread_num)(level)); }

IMPORT(int, omp_get_team_size)(uint32_t);
ROUTINE int omp_get_team_size(int level) { return PROBED_SETTING(SHIM(omp_get_team_size)(level)); }

UNARY(void, omp_fulfill_event, omp_event_handle_t, (uint32_t))
UNARY(void, omp_set_default_allocator, omp_allocator_handle_t, (uint32_t))
UNARY(void, omp_init_lock, omp_lock_t *, to_host)
UNARY(void, omp_init_nest_lock, omp_nest_lock_t *, to_host)
UNARY(void, omp_set_nest_lock, omp_nest_lock_t *, to_host)
UNARY(void, omp_unset_nest_lock, omp_nest_lock_t *, to_host)
UNARY(int, omp_test_nest_lock, omp_nest_lock_t *, to_host)

ROUTINE void omp_init_lock_with_hint(omp_lock_t *lock, omp_sync_hint_t hint) { omp_init_lock(lock); }
ROUTINE void omp_init_nest_lock_with_hint(omp_nest_lock_t *lock, omp_sync_hint_t hint) { omp_init_nest_lock(lock); }
ROUTINE void omp_destroy_lock(omp_lock_t *lock) {}
ROUTINE void omp_destroy_nest_lock(omp_nest_lock_t *lock) {}

IMPORT(uint32_t, omp_get_default_allocator)(void);
ROUTINE omp_allocator_handle_t omp_get_default_allocator(void) { return SHIM(omp_get_default_allocator)(); }

IMPORT(void, omp_set_schedule)(int kind, int chunk);
ROUTINE void omp_set_schedule(omp_sched_t kind, int chunk) { SHIM(omp_set_schedule)(kind, chunk); }

IMPORT(void, omp_get_schedule)(host_address kind, host_address chunk);
ROUTINE void omp_get_schedule(omp_sched_t *kind, int *chunk) { SHIM(omp_get_schedule)(to_host(kind), to_host(chunk)); }

#define TEXT(text) text ? to_host(text) : 0, text ? strlen(text) : 0
#define BUFFER(buffer, size) to_host(buffer), buffer ? size : 0

IMPORT(void, omp_set_affinity_format)(host_address format, uint32_t size);
ROUTINE void omp_set_affinity_format(const char *format) { SHIM(omp_set_affinity_format)(TEXT(format)); }

IMPORT(void, omp_display_affinity)(host_address format, uint32_t size);
ROUTINE void omp_display_affinity(const char *format) { SHIM(omp_display_affinity)(TEXT(format)); }

IMPORT(uint32_t, omp_get_affinity_format)(host_address buffer, double capacity);
ROUTINE size_t omp_get_affinity_format(char *buffer, size_t size) {
  return SHIM(omp_get_affinity_format)(BUFFER(buffer, size));
}

IMPORT(uint32_t, omp_capture_affinity)(host_address buffer, double capacity, host_address format, uint32_t size);
ROUTINE size_t omp_capture_affinity(char *buffer, size_t size, const char *format) {
  return SHIM(omp_capture_affinity)(BUFFER(buffer, size), TEXT(format));
}
