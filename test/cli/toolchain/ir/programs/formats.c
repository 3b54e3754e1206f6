#include <stdarg.h>
#include <stdio.h>

static void say(int level, const char *format, ...) {
  va_list list;
  va_start(list, format);
  if (level) vfprintf(stdout, format, list);
  va_end(list);
}

static int add(const char *ignored, ...) {
  va_list list;
  va_start(list, ignored);
  int first = va_arg(list, int), second = va_arg(list, int);
  vprintf(ignored, list);
  va_end(list);
  return first + second;
}

static const char *const TWO = "%d %d\n";

int main(int argc, char **argv) {
  unsigned large = 3000000000u + argc;
  long items[3];
  printf("%lu %llu %zu\n", large, large, large);
  printf("%d %d %s\n", sizeof items, 7, "after");
  printf("%d %.1f\n", 2.5 * argc, 4);
  printf(argc > 1 ? "%d, %d\n" : "%d and %d\n", sizeof items, 8);
  const char *format = "%d then %d\n";
  printf(format, sizeof items, 9);
  printf(TWO, sizeof items, 10);
  say(argc, "%d %d\n", sizeof items, 11);
  printf("%d\n", add("%ld\n", 20, 22, 5000000000));
  printf("%d\n\0%ld", 12);
  printf("%*d|%-*.*f|%%|%c\n", sizeof items / 6, 13, 6, 2, 0.5, 'x');
}
