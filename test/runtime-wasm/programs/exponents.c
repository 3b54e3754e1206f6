/* %e at the edges of its fast path: powers of ten, carries into a new digit, ties, and large precisions. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  static const double mantissas[] = {1, 1.25, 2.5, 9.5, 9.95, 9.9999995, 9.999999999999998};
  for (int power = -24; power <= 22; power++) {
    char text[128];
    unsigned long digest = 0;
    sprintf(text, "1e%d", power);
    double ten = atof(text);
    for (int i = 0; i < 7 * 3; i++)
      for (int precision = 0; precision <= 42; precision++) {
        double value = mantissas[i / 3] * ten;
        sprintf(text, "%.*e", precision, i % 3 == 0 ? value : nextafter(value, i % 3 == 1 ? 0 : INFINITY));
        for (char *next = text; *next; next++) digest = digest * 1099511628211u + *next;
      }
    printf("%e %+015.3e %#-12.1e| %lx\n", ten, -2.5 * ten, 9.95 * ten, digest);
  }
  printf("%e %e %e %.2e\n", 0.0, -0.0, INFINITY, 5e-324);
}
