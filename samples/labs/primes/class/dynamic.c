/* Passes if two cores are free. */
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

static int is_prime(int n) {
  for (int d = 2; d * d <= n; d++) {
    if (n % d == 0) return 0;
  }
  return 1;
}

int main(int argc, char **argv) {
  int limit = argc > 1 ? atoi(argv[1]) : 100, count = 0;
  double start = omp_get_wtime();
#pragma omp parallel for schedule(dynamic, 1000) reduction(+ : count)
  for (int n = 2; n < limit; n++) count += is_prime(n);
  printf("%d primes, found in %.3f s\n", count, omp_get_wtime() - start);
  return 0;
}
