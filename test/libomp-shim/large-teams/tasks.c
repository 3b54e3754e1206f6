/* The last thread makes tasks, so those that have given up their workers must come back. */
#include <omp.h>
#include <stdio.h>

static int mine = -1;
#pragma omp threadprivate(mine)

int main(void) {
  int sum = 0, wrong = 0;
  for (int round = 0; round < 3; round++) {
#pragma omp parallel
    {
      mine = omp_get_thread_num();
      for (int i = 0; mine == omp_get_num_threads() - 1 && i < 500; i++) {
#pragma omp task
        {
#pragma omp atomic
          wrong += mine != omp_get_thread_num();
#pragma omp task
#pragma omp atomic
          sum += i;
        }
      }
    }
  }
  printf("%d wrong, sum %d\n", wrong, sum);
}
