#include "timer.h"
#include <stdlib.h>

enum { COUNT = 1 << 22, VALUES = 1 << 14 };
static int keys[COUNT], sorted[COUNT];

int main(void) {
  unsigned seed = 1;
  for (int i = 0; i < COUNT; i++) keys[i] = (seed = seed * 69069 + 1) >> 18;
  int(*places)[VALUES] = malloc(omp_get_max_threads() * sizeof *places);
  start_timer();
  for (int round = 0; round < 25; round++) {
#pragma omp parallel
    {
      int *mine = places[omp_get_thread_num()];
      for (int value = 0; value < VALUES; value++) mine[value] = 0;
#pragma omp for schedule(static)
      for (int i = 0; i < COUNT; i++) mine[keys[i]]++;
#pragma omp single
      for (int value = 0, total = 0; value < VALUES; value++)
        for (int thread = 0; thread < omp_get_num_threads(); thread++) {
          int count = places[thread][value];
          places[thread][value] = total;
          total += count;
        }
#pragma omp for schedule(static)
      for (int i = 0; i < COUNT; i++) sorted[mine[keys[i]]++] = keys[i];
    }
  }
  stop_timer();
  printf("%d %d %d\n", sorted[0], sorted[COUNT / 3], sorted[COUNT - 1]);
}
