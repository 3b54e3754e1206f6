/* Reads a number of steps, and prints the area under 4 / (1 + x * x) from 0 to 1. */
#include <stdio.h>

int main(void) {
  long steps;
  if (scanf("%ld", &steps) != 1) return 1;
  double sum = 0;
#pragma omp parallel for reduction(+ : sum)
  for (long i = 0; i < steps; i++) {
    double x = (i + 0.5) / steps;
    sum += 4 / (1 + x * x);
  }
  printf("pi = %.10f\n", sum / steps);
  return 0;
}
