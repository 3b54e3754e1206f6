/* Addresses that LLVM splits in unusual ways, and the order of start-up and exit. */
#include <stdio.h>
#include <stdlib.h>

char bytes[100];
double numbers[300000];
struct far {
  char gap[900000];
  int field;
};

__attribute__((constructor(200))) static void second(void) { puts("second"); }
__attribute__((constructor)) static void third(void) { puts("third"); }
__attribute__((constructor(101))) static void first(void) { puts("first"); }
__attribute__((destructor)) static void last(void) { puts("last"); }
static void last_but_one(void) { puts("last but one"); }

int main(int argc, char **argv) {
  atexit(last_but_one);
  long back = -argc;
  bytes[9] = 7;
  numbers[1] = 2;
  printf("%d %d %g\n", (bytes + 10)[back], *(&bytes[20] + back - 10), (numbers + 2)[back]);

  static int near = 5;
  struct far *volatile container = (struct far *)((char *)&near - sizeof container->gap);
  printf("%d\n", container->field);

  /* Never run, but it must load: the offset does not fit in 32 bits. */
  if (argc > 5) printf("%d\n", argv[1][5000000000]);
}
