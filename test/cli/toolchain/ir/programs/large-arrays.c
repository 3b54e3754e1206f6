#include <stdint.h>
#include <stdio.h>

#define N 300000
int plain[N];
int масив[N];
_Alignas(4096) static char aligned[4 * N];
static _Thread_local int own[N];

static int *first(void) {
  static int a[N];
  {
    static int a[N];
    {
      static int a[N];
      for (int i = 0; i < N; i++) a[i] = 100;
    }
    for (int i = 0; i < N; i++) a[i] += 10;
  }
  return a;
}

static long sum(const int *a) {
  long total = 0;
  for (int i = 0; i < N; i++) total += ((const volatile int *)a)[i];
  return total;
}

int main(void) {
  int *a = first();
  for (int i = 0; i < N; i++) plain[i] = 1, масив[i] = 2, own[i] = 3;
  for (int i = 0; i < 4 * N; i++) aligned[i] = 4;
  volatile uintptr_t address = (uintptr_t)aligned;
  printf("%ld %ld %ld %ld %d\n", sum(a), sum(plain), sum(масив), sum(own), (int)(address % 4096));
}
