/* The exponentials and logarithms of long double have more digits and range than a double's. */
#include <math.h>
#include <stdio.h>

static void show(long double value) { isnan(value) ? printf(" nan") : printf(" %.17Lg", value); }

int main(void) {
  static volatile long double values[] = {0, -0.0, 1, -1, 3, -3, 0.3125, -0.625, 0x1p-70, 1400, -1400, 0x1p2000L, INFINITY, -INFINITY, NAN};
  long double (*functions[])(long double) = {expl, exp2l, expm1l, logl, log2l, log10l, log1pl, sinhl, coshl, tanhl};
  for (int i = 0; i < 15; i++, puts("")) {
    for (int f = 0; f < 10; f++) show(functions[f](values[i]));
    for (int j = 0; j < 15; j++) show(powl(values[i], values[j]));
  }
  int inexact = 0;
  for (volatile int base = 2; base < 20; base++) {
    unsigned long power = 1;
    for (int n = 1; (power *= base) < 1UL << 59; n++) {
      inexact += powl(base, n) != power || (base == 2 && log2l(power) != n);
    }
  }
  printf("%d whole powers are inexact\n", inexact);
}
