#include "timer.h"

enum { ROWS = 12000, MOST_PER_ROW = 120 };
static int row_start[ROWS + 1], column[ROWS * MOST_PER_ROW];
static double entry[ROWS * MOST_PER_ROW], x[ROWS], y[ROWS];

int main(void) {
  unsigned seed = 1;
  for (int row = 0, count = 0; row < ROWS; row_start[++row] = count) {
    int length = 1 + (seed = seed * 69069 + 1) / 65536 % MOST_PER_ROW;
    for (int k = 0; k < length; k++, count++) {
      column[count] = (seed = seed * 69069 + 1) / 256 % ROWS;
      entry[count] = 1.0 / length;
    }
    x[row] = row % 17;
  }
  start_timer();
#pragma omp parallel
  for (int step = 0; step < 700; step++) {
#pragma omp for
    for (int row = 0; row < ROWS; row++) {
      double sum = 0;
      for (int k = row_start[row]; k < row_start[row + 1]; k++) sum += entry[k] * x[column[k]];
      y[row] = sum;
    }
#pragma omp for
    for (int row = 0; row < ROWS; row++) x[row] = 0.5 * y[row] + row % 3;
  }
  stop_timer();
  printf("%.17g %.17g\n", x[0], x[ROWS - 1]);
}
