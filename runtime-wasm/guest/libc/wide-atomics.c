/* Atomic operations on objects wider than 64 bits, such as `long double`, under one lock. */
#include "lock.h"
#include <stdbool.h>
#include <string.h>

#pragma clang diagnostic ignored "-Wunused-parameter"

/* The compiler treats these names as builtins, so they are defined through assembler labels. */
void load(size_t size, void *object, void *result, int order) __asm__("__atomic_load");
void store(size_t size, void *object, void *value, int order) __asm__("__atomic_store");
void exchange(size_t size, void *object, void *value, void *old, int order)
    __asm__("__atomic_exchange");
bool compare_exchange(size_t size, void *object, void *expected, void *desired, int on_success,
                      int on_failure) __asm__("__atomic_compare_exchange");
bool is_lock_free(size_t size, void *object) __asm__("__atomic_is_lock_free");

static volatile int lock[1];

void load(size_t size, void *object, void *result, int order) { store(size, result, object, order); }

void store(size_t size, void *object, void *value, int order) {
  LOCK(lock);
  memcpy(object, value, size);
  UNLOCK(lock);
}

void exchange(size_t size, void *object, void *value, void *old, int order) {
  char *bytes = object, *incoming = value, *outgoing = old;
  LOCK(lock);
  for (size_t i = 0; i < size; i++) {
    char kept = bytes[i];
    bytes[i] = incoming[i];
    outgoing[i] = kept;
  }
  UNLOCK(lock);
}

bool compare_exchange(size_t size, void *object, void *expected, void *desired, int on_success,
                      int on_failure) {
  LOCK(lock);
  bool matches = !memcmp(object, expected, size);
  if (matches) memcpy(object, desired, size);
  else memcpy(expected, object, size);
  UNLOCK(lock);
  return matches;
}

bool is_lock_free(size_t size, void *object) {
  return size <= sizeof(long) && !(size & (size - 1)) && (size_t)object % size == 0;
}
