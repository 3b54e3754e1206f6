#include <stdio.h>

long widen(), use_namesakes(long);
double scale();
int chained();

static long own(x) long x;
{ return x + 3000; }

int main(int argc, char **argv) {
  printf("%ld\n", use_namesakes(argc));
  printf("%ld\n", widen(3000000000u));
  printf("%g\n", scale(4, 1.5));
  printf("%ld\n", own(argc));
  printf("%d\n", chained(5, 6));
}
