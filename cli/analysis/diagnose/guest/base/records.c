#include "records.h"
#include "limitations.h"
#include "pages.h"
#include <string.h>

void *new_record(size_t bytes) {
  void *record = __libc_calloc(1, bytes);
  if (record) return record;
  shadow_evict();
  record = __libc_calloc(1, bytes);
  if (!record) stop_diagnosis("memory");
  return record;
}

void *grow_array(void *items, uint32_t *capacity, size_t item_size) {
  uint32_t larger = *capacity ? 2 * *capacity : 4;
  void *copy = memcpy(new_record(larger * item_size), items, *capacity * item_size);
  __libc_free(items);
  *capacity = larger;
  return copy;
}
