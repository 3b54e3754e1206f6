/* What the parts that watch OpenMP's constructs know of each other. */
#pragma once
#include "strand.h"

enum { DOACROSS_CLOCKS = 4096, STATIC_LOOPS = 4 };

struct team {
  region_routine *routine;
  void *data;
  site construct;
  struct clock forked;
  /* By the parity of the phase: a member may reach the next barrier before another leaves this one. */
  struct clock arrived[2];
  struct clock ordered;
  /* By iteration, wrapping round. */
  struct clock *posted;
  uint32_t tasks;
};

struct member {
  /* What every member knew at the last barrier, and so what a unit knows wherever it runs. */
  struct clock common;
  /* All that the thread knew and did before the current unit. */
  struct clock own;
  /* What the units of the current construct begin with. */
  struct clock start;
  bool is_in_unit, is_ordered;
  /* The thread seems to have a workspace, so its own units count as in order. */
  bool keeps_order;
  site construct;
  /* In iterations; zero outside a loop. */
  uint32_t unit_length, left_in_unit, chunks;
  /* Those since the last barrier. Equal ones give each thread the same iterations. */
  struct static_loop {
    double count, chunk;
  } static_loops[STATIC_LOOPS];
  uint32_t static_loop_count;
};

/* worksharing.c */
void __diagnose_end_work(void);
void keep_units_in_order(void);

/* tasks.c */
void learn_from_events(void);

/* dependences.c: those that were declared for one construct. */
struct dependence_list {
  uint32_t count, capacity;
  struct dependence {
    address at;
    int access;
  } *items;
};
struct dependence_list take_declared_dependences(void);
void learn_from_predecessors(struct strand *parent, const struct dependence_list *list);
void publish_to_successors(struct strand *parent, const struct dependence_list *list);
void free_dependences(struct dependences *dependences);

/* locks.c. Atomic operations and reductions count as holding this lock. */
enum { ATOMIC_LOCK = 1 };
void learn_from_locks(uint32_t locks);
/* Other strands are about to work for this one, without holding its locks. */
void lend_locks(void);

/* signals.c */
void acquire_at(const volatile void *object);
void release_at(const volatile void *object);
bool is_flag(address at);
