/* A page that is accessed in long ranges keeps one cell for each run of bytes with the same history, so
 * that a range costs about as much as a single access. Forbidden bytes have runs of their own. When runs
 * stop paying, shadow_fit turns them into cells. */
#pragma once
#include "pages.h"

/* Returns the runs of a page that has no cells, with room for two more, or null if it needs cells.
 * Accesses up to the step `settled` can race with nothing, and may be forgotten. */
struct runs *obtain_runs(address at, step settled);
/* Now and then frees the page's cells if they hold only settled accesses, so that it can have runs again. */
void drop_settled_cells(address at, step settled);
/* Makes two runs of one. The second begins at the offset. */
void split_run(struct runs *runs, uint32_t index, uint32_t offset);
/* Joins each run from `first` to `last` to the one before it, if their cells are equal. */
void merge_runs(struct runs *runs, uint32_t first, uint32_t last);

static inline uint32_t find_run(const struct runs *runs, uint32_t offset) {
  uint32_t index = runs->count - 1;
  while (index && runs->ends[index - 1] > offset) index--;
  return index;
}

static inline bool is_same_cell(const struct cell *left, const struct cell *right) {
  return !__builtin_memcmp(&left->write, &right->write, sizeof left->write) &&
         !__builtin_memcmp(&left->earlier, &right->earlier, sizeof left->earlier) &&
         !__builtin_memcmp(&left->later, &right->later, sizeof left->later);
}
