#include <pthread.h>
#include <stdlib.h>

double scale();
static long compare(const long *a, const long *b) { return *a - *b; }
static void work(void) {}
void *volatile comparator = compare, *volatile routine = work;
int (*volatile nothing)(void);

int main(int argc, char **argv) {
  long items[] = {2, argc};
  pthread_t thread;
  if (*argv[1] == 's') qsort(items, 2, sizeof *items, comparator);
  if (*argv[1] == 'n') return nothing();
  if (*argv[1] == 'i') return scale(2, 3);
  pthread_create(&thread, 0, routine, 0);
  return pthread_join(thread, 0);
}
