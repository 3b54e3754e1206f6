#include "siblings.h"

static void empty(void *record) {
  for (int access = 0; access < ACCESS_ALL_MEMORY; access++) clock_free(&((struct finished *)record)->by_access[access]);
}

void free_siblings(struct siblings *siblings) {
  if (!siblings) return;
  table_free(&siblings->by_address, empty);
  clock_free(&siblings->with_any);
  clock_free(&siblings->with_all_memory);
  __libc_free(siblings);
}
