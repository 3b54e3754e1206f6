/* Allocates memory for the detector's data. */
#pragma once
#include "base.h"

/* Returns zeroed memory. If none is left, it drops the access history to make room, and failing that
 * it stops the diagnosis. */
void *new_record(size_t bytes);
/* Returns a copy of the array with room for twice as many items, and frees the old one. */
void *grow_array(void *items, uint32_t *capacity, size_t item_size);
