/* Accepts any point that has as many neighbours as the reference's answer. */
#include <stdio.h>
#include <stdlib.h>

#include "points.h"

enum { ACCEPTED = 42, REJECTED = 43 };

static int reject(const char *folder, const char *why) {
  char name[FILENAME_MAX];
  snprintf(name, sizeof name, "%s/teammessage.txt", folder);
  FILE *message = fopen(name, "w");
  fputs(why, message);
  fclose(message);
  return REJECTED;
}

int main(int argc, char **argv) {
  if (argc < 4) return 1;
  FILE *input = fopen(argv[1], "r"), *answer = fopen(argv[2], "r");
  int count, radius, best, given, fewer = 0;
  if (fscanf(input, "%d %d", &count, &radius) != 2 || fscanf(answer, "%d", &best) != 1) return 1;
  Point *points = malloc(count * sizeof *points);
  for (int i = 0; i < count; i++)
    if (fscanf(input, "%d %d", &points[i].x, &points[i].y) != 2) return 1;

  if (scanf("%d", &given) != 1 || given < 0 || given >= count)
    return reject(argv[3], "that is not the index of a point");
  for (int i = 0; i < count; i++)
    fewer += are_near(points[i], points[best], radius) - are_near(points[i], points[given], radius);
  return fewer > 0 ? reject(argv[3], "another point has more neighbours") : ACCEPTED;
}
