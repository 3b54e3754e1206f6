/* Teams of 3 to 10 threads. The last thread of each, and the even ones, print more than the rest. */
#include <omp.h>
#include <stdio.h>

int main(void) {
  for (int size = 3; size <= 10; size++) {
#pragma omp parallel num_threads(size)
    {
      int me = omp_get_thread_num();
      if (me == omp_get_num_threads() - 1) printf("team of %d: I am %d, and the last\n", size, me);
      else if (me % 2 == 0) printf("team of %d: I am %d, which is even\n", size, me);
      else printf("team of %d: I am %d\n", size, me);
    }
  }
  return 0;
}
