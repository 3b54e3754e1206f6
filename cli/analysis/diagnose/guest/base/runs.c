#include "runs.h"
#include "marks.h"
#include "records.h"

enum { FIRST_CREDIT = 8, VISITS_PER_TRY = 13 };

static struct runs *new_runs(address page) {
  struct runs *runs = new_record(sizeof *runs);
  shadow_bytes += sizeof *runs;
  shadow_pages[page >> PAGE_BITS] = address_of(runs) + IN_RUNS;
  runs->credit = FIRST_CREDIT;
  for (uint32_t offset = 0; offset < PAGE_BYTES; offset = runs->ends[runs->count++]) {
    if (runs->count == MAX_RUNS) return drop_cells(page), NULL;
    runs->cells[runs->count].write.step = find_mark(page + offset, 1) ? FORBIDDEN : 0;
    runs->ends[runs->count] = find_mark_edge(page + offset);
  }
  return runs;
}

static void forget_settled(struct runs *runs, step settled) {
  for (struct cell *cell = runs->cells; cell < runs->cells + runs->count; cell++) {
    if (cell->write.step <= settled) cell->write = (struct access){0};
    if (cell->earlier.step <= settled) cell->earlier = (struct access){0};
    if (cell->later.step <= settled) cell->later = (struct access){0};
  }
  merge_runs(runs, 1, runs->count - 1);
  runs->forgotten = settled;
}

struct runs *obtain_runs(address at, step settled) {
  uint32_t entry = shadow_pages[at >> PAGE_BITS];
  struct runs *runs = has_runs(entry) ? runs_of(entry) : new_runs(at - at % PAGE_BYTES);
  if (!runs) return 0;
  if (runs->forgotten < settled) forget_settled(runs, settled);
  return runs->count + 2 <= MAX_RUNS && runs->credit > 0 ? runs : 0;
}

void drop_settled_cells(address at, step settled) {
  static uint8_t visits[PAGES];
  uint32_t entry = shadow_pages[at >> PAGE_BITS];
  if (!has_cells(entry) || ++visits[at >> PAGE_BITS] % VISITS_PER_TRY) return;
  const struct cell *cell = cell_at(entry, 0, 0), *end = cell + (PAGE_BYTES >> piece_bits(entry));
  for (; cell < end; cell++) {
    if ((cell->write.step > settled && cell->write.step != FORBIDDEN) || cell->earlier.step > settled || cell->later.step > settled) return;
  }
  drop_cells(at);
}

/* An engine's `memmove` is slow for so few bytes. */
__attribute__((no_builtin)) void split_run(struct runs *runs, uint32_t index, uint32_t offset) {
  for (uint32_t i = runs->count++; i > index; i--) runs->ends[i] = runs->ends[i - 1], runs->cells[i] = runs->cells[i - 1];
  runs->ends[index] = offset;
}

void merge_runs(struct runs *runs, uint32_t first, uint32_t last) {
  uint32_t kept = first - 1;
  for (uint32_t i = first; i < runs->count; i++) {
    if (i > last && kept == i - 1) return;
    if ((i > last || !is_same_cell(&runs->cells[kept], &runs->cells[i])) && ++kept != i) runs->cells[kept] = runs->cells[i];
    runs->ends[kept] = runs->ends[i];
  }
  runs->count = kept + 1;
}
