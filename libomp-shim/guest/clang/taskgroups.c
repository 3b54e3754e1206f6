/* Taskgroups and their reductions. Each thread gets its copy of an item when it first needs one. */
#include "kmp.h"
#include <omp.h>
#include <stdlib.h>
#include <string.h>

struct kmp_reduction {
  /* What the copies are combined into, and the variable that the program declared. */
  void *shared, *original;
  uint64_t size;
  void (*initialise)(void *copy, void *original);
  void (*destroy)(void *copy);
  void (*combine)(void *into, void *copy);
  int flags;
};

struct reductions {
  struct reductions *outer;
  int count, threads;
  /* For each item, a row with an entry for each thread. */
  char *_Atomic *copies;
  struct kmp_reduction items[];
};

enum { CACHE_LINE = 64 };

/* The size of the item whose routines are being called. */
static _Thread_local uint64_t item_size;

/* An IR pass inserts calls to this, to get the length of the array that is being reduced. */
uint64_t __omp_wasm_reduction_length(uint64_t element_size) { return item_size / element_size; }

void __kmpc_taskgroup(CALLER) { SHIM(GOMP_taskgroup_start)(); }

void *__kmpc_taskred_init(int thread, int count, const struct kmp_reduction *items) {
  int threads = own_team_size();
  size_t items_size = count * sizeof *items, copies_size = count * threads * sizeof(void *);
  struct reductions *set = __openmp_allocate(sizeof *set + items_size + copies_size, 1);
  *set = (struct reductions){from_token(SHIM(task_reductions)()), count, threads,
                             memset(set->items + count, 0, copies_size)};
  memcpy(set->items, items, items_size);
  SHIM(GOMP_taskgroup_reduction_register)(to_token(set));
  return set;
}

/* A task names an item by its variable, or by the copy that its parent was using. */
static int is_item(const struct reductions *set, int index, const char *address) {
  const struct kmp_reduction *item = &set->items[index];
  if (address == item->shared || address == item->original) return 1;
  for (int thread = 0; thread < set->threads; thread++) {
    if (address == set->copies[index * set->threads + thread]) return 1;
  }
  return 0;
}

static void *my_copy(struct reductions *set, int index) {
  const struct kmp_reduction *item = &set->items[index];
  char *_Atomic *slot = &set->copies[index * set->threads + own_number()];
  if (*slot) return *slot;
  char *copy = memset(__openmp_allocate(item->size + CACHE_LINE, CACHE_LINE), 0, item->size);
  item_size = item->size;
  if (item->initialise) item->initialise(copy, item->original ? item->original : item->shared);
  return *slot = copy;
}

void *__kmpc_task_reduction_get_th_data(int thread, void *hint, void *address) {
  for (struct reductions *set = from_token(SHIM(task_reductions)()); set; set = set->outer) {
    for (int index = 0; index < set->count; index++) {
      if (is_item(set, index, address)) return my_copy(set, index);
    }
  }
  __fail("in_reduction names a variable that no enclosing task_reduction or reduction(task) has");
}

void __kmpc_end_taskgroup(CALLER) {
  struct reductions *set = from_token(SHIM(GOMP_taskgroup_end)());
  if (!set) return;
  for (int slot = 0; slot < set->count * set->threads; slot++) {
    const struct kmp_reduction *item = &set->items[slot / set->threads];
    char *copy = set->copies[slot];
    if (!copy) continue;
    item_size = item->size;
    item->combine(item->shared, copy);
    if (item->destroy) item->destroy(copy);
    free(copy);
  }
  free(set);
}

/* `reduction(task, ...)`: each thread gathers its own tasks' results into its own private copy. */
void *__kmpc_taskred_modifier_init(CALLER, int is_worksharing, int count, const struct kmp_reduction *items) {
  __kmpc_taskgroup(location, thread);
  return __kmpc_taskred_init(thread, count, items);
}

void __kmpc_task_reduction_modifier_fini(CALLER, int is_worksharing) { __kmpc_end_taskgroup(location, thread); }
