/* The arrays and blocks that have red zones. */
#pragma once
#include "support.h"

/* Every red zone has at least this many bytes that nothing else uses. */
enum { HARMLESS_BYTES = 16 };

struct object {
  address start;
  uint32_t size;
  bool is_on_heap, is_freed;
  site allocated, freed;
};

static inline bool borders_on(struct object object, address at, uint32_t before, uint32_t after) {
  return at - (object.start - before) < before + object.size + after;
}

/* Each looks for the object that a forbidden address belongs to. */
bool find_variable(address at, struct object *found);
struct object find_block(address at);

/* For when frames are about to end without returning. */
void __diagnose_unguard(void);
