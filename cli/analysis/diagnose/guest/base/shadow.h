/* Creates and resets the cells of the shadow memory. pages.h has their layout. */
#pragma once
#include "pages.h"

/* Divides the page finely enough that the range covers whole pieces, and returns the page's entry.
 * The range must lie within one page. */
uint32_t shadow_fit(address at, uint32_t size);
void shadow_forbid(address at, uint32_t size);
/* Allows access to the range again, and forgets its history. */
void shadow_clear(address at, uint32_t size);
/* Returns the latest write, or zeros if none is remembered. */
struct access last_write_at(address at);
