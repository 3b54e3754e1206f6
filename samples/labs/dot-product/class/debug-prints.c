/* Exceeds the output limit. */
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  long *items = malloc(2 * n * sizeof *items), sum = 0;
  for (int i = 0; i < 2 * n; i++) scanf("%ld", &items[i]);
#pragma omp parallel for reduction(+ : sum)
  for (int i = 0; i < n; i++) sum += items[i] * items[n + i];
  for (int i = 0; i < 100000; i++) printf("sum is %ld\n", sum);
  return 0;
}
