/* The first threads spin, unseen by the runtime, until the last has run. */
#include <omp.h>
#include <stdio.h>

int main(void) {
  int flag = 0, seen = 0;
#pragma omp parallel reduction(+ : seen)
  {
    int me = omp_get_thread_num();
    if (me == omp_get_num_threads() - 1) {
#pragma omp atomic write
      flag = 1;
    }
    while (me < 6 && !seen) {
#pragma omp atomic read
      seen = flag;
    }
  }
  printf("%d saw the flag\n", seen);
}
