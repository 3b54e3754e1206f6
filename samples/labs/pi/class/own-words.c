/* Passes, with a prompt, other words, more digits and a timer. */
#include <omp.h>
#include <stdio.h>

int main(void) {
  long n;
  printf("How many rectangles (1-1000000)? ");
  if (scanf("%ld", &n) != 1) return 1;
  double start = omp_get_wtime();
  double width = 1.0 / n;
  double area = 0;
#pragma omp parallel for reduction(+ : area)
  for (long i = 0; i < n; i++) {
    double x = (i + 0.5) * width;
    area += width * 4 / (1 + x * x);
  }
  printf("The area is %.12f, found in %f s\n", area, omp_get_wtime() - start);
  return 0;
}
