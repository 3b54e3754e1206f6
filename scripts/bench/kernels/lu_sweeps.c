/* LU decomposition in place, without pivoting. */
#include "timer.h"

enum { N = 1300 };
static double a[N][N];

int main(void) {
  for (int i = 0; i < N; i++)
    for (int j = 0; j < N; j++) a[i][j] = i == j ? N : (i * 7 + j * 3) % 10 / 10.0;
  start_timer();
#pragma omp parallel
  for (int k = 0; k < N - 1; k++) {
#pragma omp for
    for (int i = k + 1; i < N; i++) {
      a[i][k] /= a[k][k];
      for (int j = k + 1; j < N; j++) a[i][j] -= a[i][k] * a[k][j];
    }
  }
  stop_timer();
  printf("%.17g %.17g\n", a[N - 1][N - 1], a[N - 1][N / 2]);
}
