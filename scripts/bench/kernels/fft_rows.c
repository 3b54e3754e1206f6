/* A radix-2 transform of each row of a matrix. */
#include "timer.h"
#include <math.h>

enum { ROWS = 256, LENGTH = 1024 };
typedef struct { double re, im; } number;
static number matrix[ROWS][LENGTH], roots[LENGTH / 2];

static void transform(number *row, int n) {
  for (int i = 1, j = 0; i < n; i++) {
    int bit = n >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i < j) {
      number kept = row[i];
      row[i] = row[j];
      row[j] = kept;
    }
  }
  for (int half = 1; half < n; half *= 2)
    for (int start = 0; start < n; start += 2 * half)
      for (int k = 0; k < half; k++) {
        number root = roots[k * (n / 2 / half)], a = row[start + k], b = row[start + k + half];
        number turned = {b.re * root.re - b.im * root.im, b.re * root.im + b.im * root.re};
        row[start + k] = (number){(a.re + turned.re) * M_SQRT1_2, (a.im + turned.im) * M_SQRT1_2};
        row[start + k + half] = (number){(a.re - turned.re) * M_SQRT1_2, (a.im - turned.im) * M_SQRT1_2};
      }
}

int main(void) {
  for (int k = 0; k < LENGTH / 2; k++) roots[k] = (number){cos(2 * M_PI * k / LENGTH), -sin(2 * M_PI * k / LENGTH)};
  for (int i = 0; i < ROWS; i++)
    for (int j = 0; j < LENGTH; j++) matrix[i][j].re = (i + 3 * j) % 11;
  start_timer();
  for (int round = 0; round < 121; round++) {
#pragma omp parallel for
    for (int i = 0; i < ROWS; i++) transform(matrix[i], LENGTH);
  }
  stop_timer();
  printf("%.6f %.6f\n", matrix[0][0].re, matrix[ROWS - 1][93].im);
}
