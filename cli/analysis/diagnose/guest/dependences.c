/* `depend`. The shim keeps conflicting siblings in order, so when a task begins, those of them that
 * have finished are exactly its predecessors. */
#include "openmp.h"

/* The finished siblings, by how they named an address. */
struct finished {
  struct clock by_access[ACCESS_ALL_MEMORY];
};

struct dependences {
  struct table by_address;
  struct clock with_any, with_all_memory;
};

static _Thread_local struct dependence_list declared;

void WATCH(task_depend)(token at, int access) {
  SHIM(task_depend)(at, access);
  if (!this_thread.context.team) return;
  if (declared.count == declared.capacity) {
    declared.items = grow_array(declared.items, &declared.capacity, sizeof *declared.items);
  }
  declared.items[declared.count++] = (struct dependence){at, access};
}

struct dependence_list take_declared_dependences(void) {
  struct dependence_list list = declared;
  declared = (struct dependence_list){0};
  return list;
}

void learn_from_predecessors(struct strand *parent, const struct dependence_list *list) {
  struct dependences *siblings = parent->dependences;
  if (!siblings || !list->count) return;
  learn_from(&siblings->with_all_memory);
  learn_from_events();
  for (struct dependence *own = list->items; own < list->items + list->count; own++) {
    if (own->access == ACCESS_ALL_MEMORY) learn_from(&siblings->with_any);
    struct finished *finished = table_find(&siblings->by_address, own->at);
    for (int access = 0; finished && access < ACCESS_ALL_MEMORY; access++) {
      if (access == ACCESS_OUT || access != own->access) learn_from(&finished->by_access[access]);
    }
  }
}

void publish_to_successors(struct strand *parent, const struct dependence_list *list) {
  if (!list->count) return;
  if (!parent->dependences) parent->dependences = new_record(sizeof *parent->dependences);
  struct dependences *siblings = parent->dependences;
  publish_to(&siblings->with_any);
  for (struct dependence *own = list->items; own < list->items + list->count; own++) {
    if (own->access == ACCESS_ALL_MEMORY) {
      publish_to(&siblings->with_all_memory);
    } else {
      struct finished *finished = table_obtain(&siblings->by_address, own->at, sizeof *finished);
      publish_to(&finished->by_access[own->access]);
    }
  }
}

static void empty(void *record) {
  for (int access = 0; access < ACCESS_ALL_MEMORY; access++) clock_free(&((struct finished *)record)->by_access[access]);
}

void free_dependences(struct dependences *dependences) {
  if (!dependences) return;
  table_free(&dependences->by_address, empty);
  clock_free(&dependences->with_any);
  clock_free(&dependences->with_all_memory);
  __libc_free(dependences);
}
