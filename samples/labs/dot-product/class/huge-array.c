/* Exceeds the memory limit: it allocates a huge array, whatever n is. */
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  int n;
  if (scanf("%d", &n) != 1) return 1;
  long *items = malloc(2000000000 / sizeof *items), sum = 0;
  for (int i = 0; i < 2 * n; i++) scanf("%ld", &items[i]);
#pragma omp parallel for reduction(+ : sum)
  for (int i = 0; i < n; i++) sum += items[i] * items[n + i];
  printf("%ld\n", sum);
  return 0;
}
