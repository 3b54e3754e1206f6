/* Passes. */
#include <omp.h>
#include <stdio.h>

int main(int argc, char **argv) {
  int rows, columns;
  FILE *in = argc > 1 ? fopen(argv[1], "r") : NULL;
  if (!in || fscanf(in, "%d %d", &rows, &columns) != 2) return 3;
  double items[rows * columns], start = omp_get_wtime(), total = 0;
  for (int i = 0; i < rows * columns; i++) fscanf(in, "%lf", &items[i]);
#pragma omp parallel for reduction(+ : total)
  for (int i = 0; i < rows; i++) {
    double sum = 0;
    for (int j = 0; j < columns; j++) sum += items[i * columns + j];
    printf("row %d: %.3f\n", i, sum);
    total += sum;
  }
  printf("%d rows in %f s\n", rows, omp_get_wtime() - start);
  fprintf(fopen("total.txt", "w"), "%.3f\n", total);
  return 0;
}
