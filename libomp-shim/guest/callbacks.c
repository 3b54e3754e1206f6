/* What the shim calls in the guest; see host.ts. */
#include "shortcuts.h"
#include <stddef.h>
#include <stdlib.h>

enum { CACHE_LINE = 64 };

HOST_EXPORT("omp_wasm_run_region") void __openmp_run_region(token routine, token data) {
  ((region_routine *)from_token(routine))(from_token(data));
}

HOST_EXPORT("omp_wasm_run_task") void __openmp_run_task(token routine, token data, int is_discarded) {
  ((task_routine *)from_token(routine))(from_token(data), is_discarded);
}

/* `aligned_alloc` takes the heap's lock. Aligning a `calloc` block by hand uses the thread's cache
 * instead. */
HOST_EXPORT("omp_wasm_allocate") host_address __openmp_allocate_record(double bytes) {
  char *block = bytes < UINT32_MAX ? calloc(1, (size_t)bytes + CACHE_LINE) : 0;
  if (!block) return 0;
  char *record = block + CACHE_LINE - (uintptr_t)block % CACHE_LINE;
  record[-1] = record - block;
  return to_host(record);
}

HOST_EXPORT("omp_wasm_release") void __openmp_release_record(host_address address) {
  char *record = from_host(address);
  free(record - record[-1]);
}

HOST_EXPORT("omp_wasm_root") host_address __openmp_root(void) {
  static _Alignas(CACHE_LINE) char root[CACHE_LINE];
  return to_host(root);
}

_Thread_local struct shortcuts __openmp_shortcuts;

HOST_EXPORT("omp_wasm_shortcuts") host_address __openmp_find_shortcuts(void) {
  return to_host(&__openmp_shortcuts);
}

HOST_EXPORT("omp_wasm_load") int __openmp_load(uint32_t word) {
  return __atomic_load_n((int *)from_host(word * sizeof(int)), __ATOMIC_SEQ_CST);
}

HOST_EXPORT("omp_wasm_spin") int __openmp_spin(uint32_t word, int value, int bits, int polls) {
  while (polls-- > 0) {
    if ((__openmp_load(word) ^ value) & bits) return 1;
  }
  return 0;
}

static void *serve(void *argument) { SHIM(serve)(to_token(argument)); }

HOST_EXPORT("omp_wasm_start_worker") int __openmp_start_worker(token argument, double stack_size) {
  return __create_openmp_thread(serve, from_token(argument), stack_size);
}

HOST_EXPORT("omp_wasm_create_worker") host_address __openmp_create_worker(token argument, double stack_size) {
  void *thread = __prepare_openmp_thread(serve, from_token(argument), stack_size);
  return thread ? to_host(thread) : 0;
}

/* Linked only if the program has tasks. */
__attribute__((weak)) void __openmp_release_task_blocks(void);

void __openmp_thread_ends(void) {
  SHIM(thread_end)();
  if (__openmp_release_task_blocks) __openmp_release_task_blocks();
}

void *__openmp_allocate(uintptr_t bytes, uintptr_t alignment) {
  void *block = alignment > _Alignof(max_align_t) ? aligned_alloc(alignment, bytes) : malloc(bytes);
  if (!block) __fail("out of memory: there is no room for a task or its private variables");
  return block;
}
