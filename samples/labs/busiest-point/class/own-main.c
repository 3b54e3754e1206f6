/* Passes: it returns another right answer, and its own main is left out. */
#include <stdlib.h>

#include "points.h"

int busiest_point(const Point *points, int count, int radius) {
  int *near = calloc(count, sizeof *near), best = 0;
#pragma omp parallel for
  for (int i = 0; i < count; i++)
    for (int j = 0; j < count; j++) near[i] += are_near(points[i], points[j], radius);
  for (int i = 1; i < count; i++)
    if (near[i] >= near[best]) best = i;
  free(near);
  return best;
}

int main(void) {
  Point points[] = {{0, 0}, {5, 5}, {6, 5}};
  return busiest_point(points, 3, 1) != 2;
}
