/* A thread's own memory carries dependences from one iteration to the next. */
#include <stdio.h>

int keys[999];
long weights[999], out[999];

#define COUNT(bins, directive)                                                                     \
  long bins[4] = {0};                                                                              \
  _Pragma(directive) for (int i = 0; i < n; i++) out[i] = weights[i] + 1, bins[keys[i] & 3] += weights[i]; \
  printf("%ld %ld\n", bins[0], bins[3]);

int main(int argc, char **argv) {
  int n = 998 + argc;
  for (int i = 0; i < n; i++) keys[i] = i * i / 5, weights[i] = i;
  COUNT(a, "omp parallel for schedule(dynamic, 32) reduction(+: a)")
  COUNT(b, "omp parallel for schedule(guided, 16) reduction(+: b)")
  COUNT(c, "omp simd reduction(+: c)")

  long sum = 0;
#pragma omp parallel
#pragma omp single
#pragma omp taskloop simd reduction(+ : sum)
  for (int i = 0; i < n; i++) sum += weights[i];
  printf("%ld\n", sum);
}
