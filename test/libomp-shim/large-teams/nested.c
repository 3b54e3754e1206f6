/* Large teams inside a small one, which share one queue, and small teams inside a large one. */
#include <omp.h>
#include <stdio.h>

static long sum_of_places(int outer, int inner) {
  long sum = 0;
#pragma omp parallel num_threads(outer) reduction(+ : sum)
#pragma omp parallel num_threads(omp_get_thread_num() % 16 < 2 ? inner : 1) reduction(+ : sum)
  sum += 1000 * omp_get_ancestor_thread_num(1) + omp_get_thread_num() + omp_get_team_size(1);
  return sum;
}

int main(void) {
  omp_set_max_active_levels(2);
  int size = omp_get_max_threads();
  long sum = 0;
  for (int round = 0; round < 20; round++) sum += sum_of_places(2, size) + sum_of_places(size, 2);
  printf("%ld\n", sum);
}
