/* The driver. It reads a count, a radius and the points. */
#include <stdio.h>
#include <stdlib.h>

#include "points.h"

int main(void) {
  int count, radius;
  if (scanf("%d %d", &count, &radius) != 2) return 1;
  Point *points = malloc(count * sizeof *points);
  for (int i = 0; i < count; i++)
    if (scanf("%d %d", &points[i].x, &points[i].y) != 2) return 1;
  printf("%d\n", busiest_point(points, count, radius));
  free(points);
}
