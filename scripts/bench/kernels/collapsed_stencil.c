#include "timer.h"
#include <stdlib.h>

static void blur(int rows, int columns, const float *from, float *to) {
#pragma omp parallel for collapse(2)
  for (int i = 1; i < rows - 1; i++)
    for (int j = 1; j < columns - 1; j++) {
      const float *at = &from[i * columns + j];
      to[i * columns + j] = 0.05f * (at[-columns - 1] + at[-columns + 1] + at[columns - 1] + at[columns + 1]) +
                            0.1f * (at[-columns] + at[-1] + at[1] + at[columns]) + 0.4f * at[0];
    }
}

int main(int argc, char **argv) {
  int rows = 600 + argc, columns = 800 + argc;
  float *image = malloc(sizeof *image * rows * columns), *next = calloc(rows * columns, sizeof *next);
  for (int i = 0; i < rows * columns; i++) image[i] = i * 7 % 256;
  start_timer();
  for (int step = 0; step < 200; step++) {
    blur(rows, columns, image, next);
    blur(rows, columns, next, image);
  }
  stop_timer();
  printf("%.9g %.9g\n", image[rows / 2 * columns + 9], image[3 * columns - 2]);
}
