/* A bitmap of the bytes that the program may not access. It is kept when cells are evicted, so that
 * they can be rebuilt. Each range must lie within one page. */
#pragma once
#include "base.h"

void set_marks(address at, uint32_t size, bool is_forbidden);
/* Returns 1 + the offset of the first forbidden byte, or zero if there is none. */
uint32_t find_mark(address at, uint32_t size);
/* Returns the offset in the page at which the bytes from `at` on change between allowed and forbidden. */
uint32_t find_mark_edge(address at);
/* Returns log2 of the largest piece size at which no piece of the page is only partly forbidden. */
unsigned piece_bits_for_marks(address at);
