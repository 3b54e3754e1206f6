/* Wrong on purpose: every thread resets `sum`, and a late one erases what others have added. */
#include <stdio.h>

int main(void) {
  long sum;
#pragma omp parallel
  {
    sum = 0;
#pragma omp for reduction(+ : sum)
    for (int i = 1; i <= 100; i++) sum += i;
  }
  printf("%ld\n", sum);
}
