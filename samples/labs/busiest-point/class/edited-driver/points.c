/* Wrong output: it returns the loneliest point, and the teacher's main.c replaces the one beside it. */
#include <stdlib.h>

#include "points.h"

int busiest_point(const Point *points, int count, int radius) {
  int *near = calloc(count, sizeof *near), best = 0;
#pragma omp parallel for
  for (int i = 0; i < count; i++)
    for (int j = 0; j < count; j++) near[i] += are_near(points[i], points[j], radius);
  for (int i = 1; i < count; i++)
    if (near[i] < near[best]) best = i;
  free(near);
  return best;
}
