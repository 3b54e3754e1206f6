/* The clocks of the finished children of one strand, by their `depend` clauses. */
#pragma once
#include "../base/clock.h"
#include "../base/table.h"

/* The tasks that named one address, by their type of dependence. */
struct finished {
  struct clock by_access[ACCESS_ALL_MEMORY];
};

struct siblings {
  struct table by_address;
  struct clock with_any, with_all_memory;
};

void free_siblings(struct siblings *siblings);
