#include <math.h>
#include <stdio.h>

static volatile double values[] = {2.9, -2.9, -1, 300.5, 70000, 2147483647.5, 2147483648.0, -2147483648.5,
                                   5e9, -5e9, 1e19, 2e19, -1e19, INFINITY, -INFINITY, NAN};
int global = 1e10;

#define SHOW(x)                                                                                    \
  printf("%d %u %ld %lu %d %d %d\n", (int)x, (unsigned)x, (long)x, (unsigned long)x, (short)x,     \
         (signed char)x, (unsigned char)x)

int main(void) {
  for (unsigned i = 0; i < sizeof values / sizeof *values; i++) {
    double wide = values[i];
    float narrow = values[i];
    SHOW(wide);
    SHOW(narrow);
  }
  /* gcc works these out while it compiles, and then takes the nearest value that fits. */
  int infinity = 1e10;
  double known = 1e30;
  printf("%d %d %d %ld %d %u\n", global, infinity, (int)known, (long)known, (int)pow(2, 40), (unsigned)-known);
}
