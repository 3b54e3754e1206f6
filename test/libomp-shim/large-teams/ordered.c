/* Each thread's second turn follows every thread's first. */
#include <omp.h>
#include <stdio.h>

int main(void) {
  unsigned hash = 0;
#pragma omp parallel for ordered schedule(static, 1)
  for (int i = 0; i < 200; i++) {
#pragma omp ordered
    hash = 31 * hash + i + omp_get_thread_num();
  }
  printf("%u\n", hash);
}
