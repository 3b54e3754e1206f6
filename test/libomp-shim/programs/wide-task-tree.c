/* Most tasks of a wide tree run at once, and a `taskwait` with no child skips the shim. Each wait must
 * still cover every child. Blocks are freed by other threads than those that allocated them. */
#include <stdio.h>
#include <stdlib.h>

enum { BRANCHES = 7 };

static long *count_leaves(int levels) {
  long *total = malloc(sizeof *total), *parts[BRANCHES] = {0};
  *total = levels == 0;
#pragma omp taskwait
  for (int i = 0; levels > 0 && i < BRANCHES; i++) {
#pragma omp task shared(parts) untied
    parts[i] = count_leaves(levels - 1);
    /* A child that has no children of its own says nothing about its parent's. */
#pragma omp task if (0)
    {
#pragma omp taskwait
    }
    if (i == 2) {
#pragma omp taskwait
    }
  }
#pragma omp taskwait
  for (int i = 0; levels > 0 && i < BRANCHES; i++) *total += *parts[i], free(parts[i]);
  return total;
}

int main(void) {
  long sum = 0;
  for (int round = 0; round < 150; round++) {
#pragma omp parallel reduction(+ : sum)
#pragma omp single
    {
      long *leaves = count_leaves(3);
      sum += *leaves;
      free(leaves);
    }
  }
  printf("%ld\n", sum);
}
