/* Functions that are inlined into themselves keep their statics, their order and their identity. */
#include <stdio.h>

static long fibonacci(int n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

unsigned hanoi(int discs, int from, int to) {
  static unsigned trail;
  if (discs == 0) return trail;
  hanoi(discs - 1, from, 3 - from - to);
  trail = trail * 31 + 3 * from + to;
  return hanoi(discs - 1, 3 - from - to, to);
}

static int count(void *self, int n) { return n == 0 ? self == (void *)count : count(self, n - 1) + count((void *)count, n - 1); }

static void split(int n, int *total) {
  int left = 0, right = 0;
  if (n > 1) split(n / 2, &left), split(n - n / 2, &right);
  *total = left + right + n;
}

int main(void) {
  int total;
  split(1000, &total);
  printf("%ld %u %d %d\n", fibonacci(25), hanoi(12, 0, 2), count(0, 9), total);
}
