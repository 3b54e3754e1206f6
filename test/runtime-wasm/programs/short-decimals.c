/* Decimals that one multiplication or division reads exactly, and those that just fail to be. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  static const char *texts[] = {"9007199254740991e-3", "9007199254740993e-3", "3e22", "3e23", "3e-22", "3e-23",
                                "123456789.000000001", "16777217", "16777219", "0.000"};
  for (int i = 0; i < 10; i++) printf("%s: %a %a\n", texts[i], strtod(texts[i], 0), strtof(texts[i], 0));

  /* As doubles these are in the very middle between two floats, but as decimals they are to one side. */
  int rounded_up = 0, unlike_double = 0;
  for (int i = 0; i < 5000; i++) {
    float low = 1 + 7 * drand48();
    char text[32];
    sprintf(text, "%.15f", low / 2.0 + nextafterf(low, INFINITY) / 2.0);
    rounded_up += strtof(text, 0) > low;
    unlike_double += strtof(text, 0) != (float)strtod(text, 0);
  }
  printf("%d rounded up, %d unlike the double\n", rounded_up, unlike_double);
}
