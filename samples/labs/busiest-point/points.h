#ifndef POINTS_H
#define POINTS_H

typedef struct {
  int x, y;
} Point;

static inline int are_near(Point a, Point b, int radius) {
  long dx = a.x - b.x, dy = a.y - b.y;
  return dx * dx + dy * dy <= (long)radius * radius;
}

/* Students write this. It returns the index of any point that has the most points near it. */
int busiest_point(const Point *points, int count, int radius);

#endif
