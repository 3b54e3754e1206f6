/* Sleeps overlap, and a timer sees them. Taken in turn, some would end before others began. */
#include <omp.h>
#include <stdio.h>
#include <unistd.h>

int main(void) {
  int begun = 0, early = 0;
  double start = omp_get_wtime();
#pragma omp parallel reduction(+ : early)
  {
    int seen;
#pragma omp atomic
    begun++;
    usleep(1000000);
#pragma omp atomic read
    seen = begun;
    early += seen < omp_get_num_threads();
  }
  printf("%d woke early; the timer saw the sleep: %d\n", early, omp_get_wtime() - start >= 1);
}
