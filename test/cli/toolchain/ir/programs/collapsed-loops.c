/* Collapsed loops whose rows are cut by chunks, wrap round, or are not neighbours. */
#include <limits.h>
#include <stdio.h>

#define PRAGMA(text) _Pragma(#text)
#define ADD(a, b) sum += ((a) * 1000003UL + (b)) * ((b) | 1), count++
#define SHOW printf("%lu %d\n", sum, count), sum = count = 0

int main(int argc, char **argv) {
  unsigned long sum = 0;
  int count = 0, n = 10 + argc, m = 22 + argc, i, j;
#define NEST(clauses)                                                                              \
  PRAGMA(omp parallel for collapse(2) reduction(+ : sum, count) lastprivate(i, j) clauses)         \
  for (i = 1; i < n; i++)                                                                          \
    for (j = m; j > -4; j -= 3)                                                                    \
      if (i % 4 && j % 5) ADD(i, j);                                                               \
  printf("%d %d ", i, j), SHOW;
  NEST()
  NEST(schedule(static, 1))
  NEST(schedule(dynamic, 7))
  NEST(schedule(guided))

#pragma omp parallel for collapse(3) reduction(+ : sum, count)
  for (int a = 0; a < 3; a++)
    for (long b = 0; b < n; b += 2)
      for (short c = -5; c < m; c++) ADD(a * 100 + b, c);
  SHOW;

#pragma omp parallel for collapse(2) reduction(+ : sum, count)
  for (int a = 0; a < n; a++)
    for (unsigned b = INT_MAX - 4u; b < INT_MAX + 9u + argc; b++) ADD(a, b);
  SHOW;

#pragma omp parallel for collapse(2) reduction(+ : sum, count)
  for (int a = 0; a < n; a++)
    for (unsigned char b = 140; b > 120; b--) ADD(a, b);
  SHOW;

#pragma omp parallel for collapse(2) reduction(+ : sum, count)
  for (int a = 0; a < n; a++)
    for (int b = a; b < m; b++) ADD(a, b);
  SHOW;

#pragma omp teams distribute parallel for collapse(2) num_teams(3) dist_schedule(static, 1) schedule(static, 1) reduction(+ : sum, count)
  for (int a = 0; a < n; a++)
    for (int b = 0; b < m; b++) ADD(a, b);
  SHOW;

#pragma omp simd collapse(2) reduction(+ : sum, count)
  for (int a = 0; a < n; a++)
    for (int b = 0; b < m; b++) ADD(a, b);
  SHOW;

#pragma omp parallel
#pragma omp single
#pragma omp taskloop collapse(2) grainsize(9) reduction(+ : sum, count)
  for (int a = 0; a < n; a++)
    for (int b = 0; b < m; b++) ADD(a, b);
  SHOW;
}
