/* The detector's state for a team, and for each thread in it. */
#pragma once
#include "../base/clock.h"

enum { DOACROSS_CLOCKS = 4096, STATIC_LOOPS = 4 };

struct team {
  region_routine *routine;
  void *data;
  site construct;
  struct clock forked;
  /* What happens before a barrier, indexed by the parity of the barrier's number: one thread may
   * reach the next barrier before another has left this one. */
  struct clock arrived[2];
  struct clock ordered;
  /* For doacross loops, indexed by the iteration modulo DOACROSS_CLOCKS. */
  struct clock *posted;
  uint32_t tasks;
};

struct member {
  /* The clock at the last barrier. It happens before a unit, whichever thread runs the unit. */
  struct clock at_barrier;
  /* The thread's clock before the current unit, including its earlier units. */
  struct clock before_unit;
  /* The clock with which each unit of the current construct begins. */
  struct clock start;
  bool is_in_unit, is_ordered;
  /* The thread seems to use per-thread scratch memory, so its units count as ordered with each
   * other. */
  bool keeps_order;
  site construct;
  /* Counted in iterations. `unit_length` is zero outside a loop. */
  uint32_t unit_length, left_in_unit, chunks;
  /* The static loops since the last barrier. Equal loops give each thread the same iterations. */
  struct static_loop {
    double count, chunk;
  } static_loops[STATIC_LOOPS];
  uint32_t static_loop_count;
};
