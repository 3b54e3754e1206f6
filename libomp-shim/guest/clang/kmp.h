/* What clang's calls have in common. */
#pragma once
#include "shortcuts.h"

/* Most calls begin with a source location and a thread id, which the shim has no need of. */
#define CALLER void *location, int thread

/* clang's description of one item of a `depend` clause. */
struct kmp_dependence {
  void *address;
  uint64_t size;
  uint8_t flags;
};
void __openmp_declare_dependences(int count, const struct kmp_dependence *list);
