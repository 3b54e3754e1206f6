/* Prints as many random points as its argument says. */
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
  int count = argc > 1 ? atoi(argv[1]) : 0;
  printf("%d 100\n", count);
  for (int i = 0; i < 2 * count; i++) printf("%d%c", rand() % 1000, i % 2 ? '\n' : ' ');
}
