/* Merge sort with a task for each half, down to short runs. */
#include "timer.h"
#include <stdlib.h>
#include <string.h>

enum { COUNT = 3000000, SMALLEST_TASK = 128, SHORT_RUN = 16 };

static void insertion_sort(int *values, int count) {
  for (int i = 1; i < count; i++) {
    int value = values[i], j = i;
    for (; j > 0 && values[j - 1] > value; j--) values[j] = values[j - 1];
    values[j] = value;
  }
}

static void merge(int *values, int *spare, int half, int count) {
  int left = 0, right = half, next = 0;
  while (left < half && right < count) spare[next++] = values[left] <= values[right] ? values[left++] : values[right++];
  while (left < half) spare[next++] = values[left++];
  memcpy(values, spare, next * sizeof *values);
}

static void sort(int *values, int *spare, int count) {
  if (count <= SHORT_RUN) {
    insertion_sort(values, count);
    return;
  }
  int half = count / 2;
#pragma omp task if (count > SMALLEST_TASK)
  sort(values, spare, half);
#pragma omp task if (count > SMALLEST_TASK)
  sort(values + half, spare + half, count - half);
#pragma omp taskwait
  merge(values, spare, half, count);
}

int main(void) {
  int *values = malloc(COUNT * sizeof *values), *spare = malloc(COUNT * sizeof *spare);
  unsigned seed = 1;
  for (int i = 0; i < COUNT; i++) values[i] = (seed = seed * 1664525 + 1013904223) >> 4;
  start_timer();
#pragma omp parallel
#pragma omp single
  sort(values, spare, COUNT);
  stop_timer();
  unsigned long checksum = 0;
  for (int i = 0; i < COUNT; i++) checksum = checksum * 31 + values[i];
  printf("%lu\n", checksum);
}
