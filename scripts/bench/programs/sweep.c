/* Computes pi on 1, 2, 4, ... threads, up to the default number, as a course's lab does. */
#include <omp.h>
#include <stdio.h>

enum { STEPS = 50000000 };

int main(void) {
  for (int threads = 1; threads <= omp_get_max_threads(); threads *= 2) {
    double sum = 0;
#pragma omp parallel for reduction(+ : sum) num_threads(threads)
    for (int i = 0; i < STEPS; i++) {
      double x = (i + 0.5) / STEPS;
      sum += 4 / (1 + x * x);
    }
    printf("%d threads: %.6f\n", threads, sum / STEPS);
  }
  return 0;
}
