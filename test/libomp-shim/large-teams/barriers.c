/* Threads that have run on shared workers must then all meet. */
#include <omp.h>
#include <stdio.h>

static int mine, cells[1024];
#pragma omp threadprivate(mine)

int main(void) {
  int wrong = 0;
#pragma omp parallel
  mine = 3 * omp_get_thread_num();
#pragma omp parallel reduction(+ : wrong)
  for (int round = 1; round <= 20; round++) {
    int me = omp_get_thread_num(), next = (me + 1) % omp_get_num_threads();
    cells[me] = mine + round;
#pragma omp barrier
    wrong += cells[next] != 3 * next + round;
#pragma omp barrier
  }
  printf("%d wrong\n", wrong);
}
