/* The order that `depend` clauses give. The shim runs conflicting sibling tasks in order, so when a
 * task begins, the conflicting siblings that have finished are exactly its predecessors. */
#pragma once
#include "strand.h"

/* The dependences of one construct. */
struct dependence_list {
  uint32_t count, capacity;
  struct dependence {
    address at;
    int access;
  } *items;
};

struct dependence_list take_declared_dependences(void);
void acquire_from_predecessors(struct strand *parent, const struct dependence_list *list);
void release_to_successors(struct strand *parent, const struct dependence_list *list);
