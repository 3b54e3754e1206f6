#include "thread-order.h"
#include "scheduling.h"
#include <omp.h>
#include <stdlib.h>

/* detector.ts lists the orders. */
static enum order { ORDERS } order;

__attribute__((constructor(102))) static void read_order(void) {
  const char *number = getenv(ORDER_VARIABLE);
  if (number) order = *number - '0';
}

/* Turns go round the team, so a thread that passes more often runs later. */
void start_in_order(void) {
  if (order != ORDER_REVERSED) return;
  for (int turns = 2 * (omp_get_num_threads() - 1 - omp_get_thread_num()); turns > 0; turns--) yield_early();
}

void interleave(void) {
  if (order == ORDER_INTERLEAVED) yield_early();
}
