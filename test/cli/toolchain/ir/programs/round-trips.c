/* To an integer and back, at zero and at the ends of the integer's range. */
#include <math.h>
#include <stdio.h>

volatile double numbers[] = {-0.3, -0.0, 2.9, -2.9, 2147483647.5, 2147483648.0, -2147483648.5, 5e15 + 0.5, 1e19, -INFINITY, NAN};

int main(void) {
  for (unsigned i = 0; i < sizeof numbers / sizeof *numbers; i++) {
    double x = numbers[i];
    float y = x;
    printf("%.1f %.1f %.1f %.1f\n", (double)(int)x, (double)(long)x, (float)(int)y, (float)(long)y);
  }
}
