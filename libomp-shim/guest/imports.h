/* The shim's entry points; see entry-points.ts. Everything crosses as an i32 or a double. */
#pragma once
#include "host-address.h"
#include "platform.h"

/* A guest pointer that the shim only keeps and hands back. All addresses fit in 32 bits. */
typedef uint32_t token;
#define to_token(pointer) ((token)(uintptr_t)(pointer))
#define from_token(value) ((void *)(uintptr_t)(value))

typedef void region_routine(void *data);
/* A discarded task must not run its body, but still cleans up. */
typedef void task_routine(void *data, int is_discarded);

/* These cross the boundary as numbers, and are part of the module's ABI. */
enum { SCHEDULE_RUNTIME };
enum { CANCEL_PARALLEL = 1, CANCEL_LOOP = 2, CANCEL_SECTIONS = 4, CANCEL_TASKGROUP = 8 };
enum { ACCESS_IN, ACCESS_OUT, ACCESS_INOUTSET, ACCESS_ALL_MEMORY };
enum { SERIES_CLOSED = 1, SERIES_IN_LAST_REGION = 2 };

#ifndef SHIM
#define SHIM(name) __shim_##name
#endif
#define IMPORT(result, name) HOST_IMPORT("gomp", #name) result SHIM(name)

IMPORT(void, GOMP_parallel)(token routine, token data, int threads);
IMPORT(void, GOMP_parallel_start)(token routine, token data, int threads);
IMPORT(void, GOMP_parallel_end)(void);
IMPORT(void, GOMP_barrier)(void);
IMPORT(int, GOMP_barrier_cancel)(void);
IMPORT(int, GOMP_cancel)(int construct, int is_requested);
IMPORT(int, GOMP_cancellation_point)(int construct);
IMPORT(void, GOMP_teams_reg)(token routine, token data, int teams, int thread_limit);
IMPORT(void, target_start)(int thread_limit);
IMPORT(void, target_end)(void);
IMPORT(void, thread_end)(void);
IMPORT(_Noreturn void, serve)(int argument);
IMPORT(int, series_prepare)(int threads);
IMPORT(void, series_wait)(host_address word, int seen, int bits);

IMPORT(int, GOMP_loop_static_start)(double count, double chunk, int is_across_teams,
                                    host_address start, host_address end, host_address stride);
IMPORT(host_address, GOMP_loop_start)(double count, int schedule, double chunk, int is_ordered,
                                      host_address length);
IMPORT(int, GOMP_loop_runtime_next)(host_address start, host_address end);
IMPORT(void, GOMP_loop_end_nowait)(void);
IMPORT(void, GOMP_ordered_start)(void);
IMPORT(void, GOMP_ordered_end)(void);
IMPORT(void, GOMP_loop_doacross_start)(double count);
IMPORT(void, GOMP_doacross_post)(double iteration);
IMPORT(void, GOMP_doacross_wait)(double iteration);
IMPORT(void, doacross_end)(void);
IMPORT(int, GOMP_single_start)(void);
IMPORT(void, GOMP_single_copy_end)(token data);
IMPORT(token, single_copy_receive)(void);

IMPORT(void, GOMP_critical_start)(void);
IMPORT(void, GOMP_critical_end)(void);
IMPORT(void, GOMP_critical_name_start)(host_address lock);
IMPORT(void, GOMP_critical_name_end)(host_address lock);
IMPORT(void, GOMP_atomic_start)(void);
IMPORT(void, GOMP_atomic_end)(void);

IMPORT(void, GOMP_task)(token routine, token data, int may_defer, int is_final, int priority, int event);
IMPORT(void, GOMP_taskwait)(void);
IMPORT(void, GOMP_taskwait_depend)(void);
IMPORT(void, GOMP_taskyield)(void);
IMPORT(void, GOMP_taskgroup_start)(void);
IMPORT(token, GOMP_taskgroup_end)(void);
IMPORT(void, GOMP_taskgroup_reduction_register)(token reductions);
IMPORT(int, GOMP_taskloop)(double count, double tasks, double grain, int is_strict, double index,
                           host_address start, host_address end);
IMPORT(void, task_depend)(token address, int access);
IMPORT(void, task_undeferred_start)(int is_final, int event);
IMPORT(void, task_undeferred_end)(void);
IMPORT(token, task_reductions)(void);
IMPORT(int, task_event)(void);

/* For the adapters' own records; ends the program when memory is used up. */
void *__openmp_allocate(uintptr_t bytes, uintptr_t alignment);

/* The entry points take arguments that this runtime has no use for. */
#pragma clang diagnostic ignored "-Wunused-parameter"
