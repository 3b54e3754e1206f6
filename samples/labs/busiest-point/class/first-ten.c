/* Wrong output in the hidden test: it looks at the first ten points only. */
#include <stdlib.h>

#include "points.h"

int busiest_point(const Point *points, int count, int radius) {
  int *near = calloc(count, sizeof *near), best = 0;
#pragma omp parallel for
  for (int i = 0; i < (count < 10 ? count : 10); i++)
    for (int j = 0; j < count; j++) near[i] += are_near(points[i], points[j], radius);
  for (int i = 1; i < count; i++)
    if (near[i] > near[best]) best = i;
  free(near);
  return best;
}
