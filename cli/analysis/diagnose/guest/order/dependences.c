#include "dependences.h"
#include "../base/records.h"
#include "events.h"
#include "siblings.h"

static _Thread_local struct dependence_list declared;

void INTERCEPT(task_depend)(token at, int access) {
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

void acquire_from_predecessors(struct strand *parent, const struct dependence_list *list) {
  struct siblings *siblings = parent->children_by_dependence;
  if (!siblings || !list->count) return;
  acquire_from(&siblings->with_all_memory);
  acquire_from_events();
  for (struct dependence *item = list->items; item < list->items + list->count; item++) {
    if (item->access == ACCESS_ALL_MEMORY) acquire_from(&siblings->with_any);
    struct finished *finished = table_find(&siblings->by_address, item->at);
    for (int access = 0; finished && access < ACCESS_ALL_MEMORY; access++) {
      if (access == ACCESS_OUT || access != item->access) acquire_from(&finished->by_access[access]);
    }
  }
}

void release_to_successors(struct strand *parent, const struct dependence_list *list) {
  if (!list->count) return;
  if (!parent->children_by_dependence) parent->children_by_dependence = new_record(sizeof *parent->children_by_dependence);
  struct siblings *siblings = parent->children_by_dependence;
  release_to(&siblings->with_any);
  for (struct dependence *item = list->items; item < list->items + list->count; item++) {
    if (item->access == ACCESS_ALL_MEMORY) {
      release_to(&siblings->with_all_memory);
    } else {
      struct finished *finished = table_obtain(&siblings->by_address, item->at, sizeof *finished);
      release_to(&finished->by_access[item->access]);
    }
  }
}
