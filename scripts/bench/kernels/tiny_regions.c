/* A time-stepping loop whose every step is a region too small to pay for its threads. */
#include "timer.h"

enum { STEPS = 100000, CELLS = 256 };

static int cells[CELLS];

int main(void) {
  for (int i = 0; i < CELLS; i++) cells[i] = i * i;
  long total = 0;
  start_timer();
  for (int step = 0; step < STEPS; step++) {
    long sum = 0;
#pragma omp parallel for reduction(+ : sum)
    for (int i = 0; i < CELLS; i++) sum += (cells[i] ^ step) & 1023;
    total += sum;
  }
  stop_timer();
  printf("%ld\n", total);
}
