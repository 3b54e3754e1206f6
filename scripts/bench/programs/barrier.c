/* A greeting that needs all threads at once. */
#include <omp.h>
#include <stdio.h>

int main(void) {
#pragma omp parallel
  {
#pragma omp barrier
    printf("Hello from thread %d of %d\n", omp_get_thread_num(), omp_get_num_threads());
  }
  return 0;
}
