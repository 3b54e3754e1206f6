/* Each kind of task that the meter runs itself, beside those that it leaves to the shim. */
#include <omp.h>
#include <stdio.h>

static long fibonacci(int n) {
  long left, right;
  if (n < 2) return n;
#pragma omp task shared(left) untied final(n < 8)
  {
#pragma omp taskyield
    left = fibonacci(n - 1);
  }
#pragma omp task shared(right) if (n % 3)
  right = fibonacci(n - 2);
#pragma omp taskwait
  return left + right;
}

static long links;

static void chain(int length) {
#pragma omp critical
  links++;
#pragma omp task if (length > 0)
  if (length > 0) chain(length - 1);
}

int main(void) {
  printf("outside a region %ld\n", fibonacci(10));
#pragma omp parallel
#pragma omp single
  {
#pragma omp taskgroup
    chain(5000);
    printf("links %ld, fibonacci %ld\n", links, fibonacci(18));
#pragma omp task final(1)
#pragma omp task
    printf("final %d\n", omp_in_final());
#pragma omp taskwait
#pragma omp task
    omp_set_num_threads(9);
#pragma omp taskwait
    printf("the parent keeps %d\n", omp_get_max_threads());
  }

  /* A short region that starts often may be run on one thread, but not if it asks for a number. */
  int counts[3] = {0};
  for (int round = 0; round < 300; round++) {
#pragma omp parallel num_threads(3)
    counts[omp_get_thread_num()]++;
  }
  printf("each thread ran %d %d %d times\n", counts[0], counts[1], counts[2]);
}
