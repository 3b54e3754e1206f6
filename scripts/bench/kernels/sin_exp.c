#include "timer.h"
#include <math.h>

/* The integral of a damped wave, by the midpoint rule. */
int main(void) {
  int steps = 20000000;
  double width = 10.0 / steps, sum = 0;
  start_timer();
#pragma omp parallel for reduction(+ : sum)
  for (int i = 0; i < steps; i++) {
    double x = (i + 0.5) * width;
    sum += sin(x) * exp(-x);
  }
  stop_timer();
  /* Two C libraries may round a function's last bit differently. */
  printf("%.10g\n", sum * width);
}
