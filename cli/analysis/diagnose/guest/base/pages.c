#include "pages.h"
#include "limitations.h"

uint32_t shadow_pages[PAGES], marks_by_page[PAGES];
size_t shadow_bytes;

void drop_cells(address at) {
  uint32_t *entry = &shadow_pages[at >> PAGE_BITS];
  if (has_cells(*entry)) {
    shadow_bytes -= page_bytes(piece_bits(*entry));
    __libc_free(cell_at(*entry, 0, 0));
  } else if (has_runs(*entry)) {
    shadow_bytes -= sizeof(struct runs);
    __libc_free(runs_of(*entry));
  }
  *entry = marks_by_page[at >> PAGE_BITS] ? PARTLY_FORBIDDEN : 0;
}

void shadow_evict(void) {
  if (shadow_bytes) note_limitation("history");
  for (uint32_t page = 0; page < PAGES; page++) {
    if (shadow_pages[page] > PIECE_MASK) drop_cells(page << PAGE_BITS);
  }
}
