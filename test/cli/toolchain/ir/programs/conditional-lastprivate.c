#include <stdbool.h>
#include <stdio.h>

int global = -1;

static void orphan(int n, int divisor) {
#pragma omp for lastprivate(conditional : global) schedule(dynamic) nowait
  for (int i = 0; i < n; i++)
    if (i % divisor == 3) global = i;
}

static int in_simd(int n, int divisor) {
  int x = -1;
#pragma omp simd lastprivate(conditional : x)
  for (int i = 0; i < n; i++)
    if (i % divisor == 3) x = i;
  return x;
}

int main(void) {
  /* A shorter loop after a longer one shows a record that was kept, and one of 2 assigns nothing. */
  for (int n = 100; n > 0; n /= 7) {
    int x = -1, first = 5;
    double y = -1;
    bool flag = false;
    char *where = NULL, text[100] = "";
#pragma omp parallel for lastprivate(conditional : x, flag, where)
    for (int i = 0; i < n; i++)
      if (i % 9 == 3) x = i, flag = i & 1, where = text + i;
#pragma omp parallel for simd lastprivate(conditional : y) schedule(static, 3)
    for (unsigned long i = 0; i < (unsigned long)n; i++)
      if (i % 5 == 3) y = i / 2.0;
#pragma omp parallel for firstprivate(first) lastprivate(conditional : first) collapse(2)
    for (int i = 0; i < n; i++)
      for (int j = 0; j < 3; j++)
        if (i % 11 == 2 && j == 1) first = 10 * i + j;
    printf("%d %d %ld %g %d %d", x, flag, where ? where - text : -1, y, first, in_simd(n, 8));

#pragma omp parallel sections lastprivate(conditional : x)
    {
#pragma omp section
      x = n;
#pragma omp section
      if (n == 14) x = -n;
    }
#pragma omp parallel
    orphan(n, 6);
    printf(" %d %d\n", x, global);
  }
}
