/* A data race: `product` is shared. The output is still nearly always right. */
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  long *items = malloc(2 * n * sizeof *items), product, sum = 0;
  for (int i = 0; i < 2 * n; i++) scanf("%ld", &items[i]);
#pragma omp parallel for reduction(+ : sum)
  for (int i = 0; i < n; i++) {
    product = items[i] * items[n + i];
    sum += product;
  }
  printf("%ld\n", sum);
  return 0;
}
