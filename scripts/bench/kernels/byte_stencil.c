/* Conway's Life on a torus. */
#include "timer.h"
#include <stdlib.h>

static void advance(int n, const unsigned char *cells, unsigned char *next) {
#pragma omp parallel for
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++) {
      int up = i == 0 ? n - 1 : i - 1, down = i == n - 1 ? 0 : i + 1;
      int left = j == 0 ? n - 1 : j - 1, right = j == n - 1 ? 0 : j + 1;
      int around = cells[up * n + left] + cells[up * n + j] + cells[up * n + right] + cells[i * n + left] +
                   cells[i * n + right] + cells[down * n + left] + cells[down * n + j] + cells[down * n + right];
      next[i * n + j] = around == 3 || (around == 2 && cells[i * n + j]);
    }
}

int main(int argc, char **argv) {
  int n = 900 + argc;
  unsigned char *cells = malloc(n * n), *next = malloc(n * n);
  unsigned seed = 1;
  for (int i = 0; i < n * n; i++) cells[i] = (seed = seed * 69069 + 1) >> 31;
  start_timer();
  for (int step = 0; step < 70; step++) {
    advance(n, cells, next);
    advance(n, next, cells);
  }
  stop_timer();
  int alive = 0;
  for (int i = 0; i < n * n; i++) alive += cells[i];
  printf("%d\n", alive);
}
