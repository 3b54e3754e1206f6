#include "shadow.h"
#include "marks.h"
#include "records.h"
#include "runs.h"
#include "host.h"

__attribute__((constructor(101))) static void forbid_null(void) { shadow_forbid(0, NULL_GUARD_BYTES); }

static unsigned piece_bits_for(address at, uint32_t size) { return __builtin_ctz(at | size | 1 << MAX_PIECE_BITS); }

/* Copies what is known of the page to zeroed cells. */
static void fill_cells(struct cell *cells, address page, unsigned bits) {
  uint32_t entry = shadow_pages[page >> PAGE_BITS];
  for (uint32_t offset = 0, run = 0; entry && offset < PAGE_BYTES; offset += 1 << bits) {
    if (has_cells(entry)) {
      cells[offset >> bits] = *cell_at(entry, offset, piece_bits(entry));
    } else if (has_runs(entry)) {
      if (offset == runs_of(entry)->ends[run]) run++;
      cells[offset >> bits] = runs_of(entry)->cells[run];
    } else if (find_mark(page + offset, 1)) {
      cells[offset >> bits].write.step = FORBIDDEN;
    }
  }
}

uint32_t shadow_fit(address at, uint32_t size) {
  static size_t max_bytes;
  uint32_t *entry = &shadow_pages[at >> PAGE_BITS];
  unsigned bits = piece_bits_for(at, size);
  if (has_cells(*entry) && piece_bits(*entry) <= bits) return *entry;
  if (!max_bytes) max_bytes = __host_memory_limit() / 2;
  if (shadow_bytes > max_bytes) shadow_evict();

  if (piece_bits_for_marks(at) < bits) bits = piece_bits_for_marks(at);
  for (uint32_t i = 0; has_runs(*entry) && i < runs_of(*entry)->count; i++) bits = __builtin_ctz(runs_of(*entry)->ends[i] | 1 << bits);
  struct cell *cells = new_record(page_bytes(bits));
  fill_cells(cells, at - at % PAGE_BYTES, bits);
  drop_cells(at);
  shadow_bytes += page_bytes(bits);
  return *entry = address_of(cells) | (bits + 1);
}

__attribute__((always_inline, no_builtin)) static inline void reset(address at, uint32_t size, bool is_forbidden) {
  for (uint32_t part; size; at += part, size -= part) {
    part = part_in_page(at, size);
    uint32_t entry = shadow_pages[at >> PAGE_BITS];
    if (!entry && !is_forbidden) continue;
    if (has_runs(entry) && part < PAGE_BYTES) shadow_fit(at, part);
    if (is_forbidden || marks_by_page[at >> PAGE_BITS]) set_marks(at, part, is_forbidden);
    entry = shadow_pages[at >> PAGE_BITS];
    if (part == PAGE_BYTES || !has_cells(entry)) {
      drop_cells(at);
      continue;
    }
    if (piece_bits_for(at, part) < piece_bits(entry)) entry = shadow_fit(at, part);
    unsigned bits = piece_bits(entry);
    struct cell *cell = cell_at(entry, at, bits), *end = cell + (part >> bits);
    while (cell < end) *cell++ = (struct cell){.write.step = is_forbidden ? FORBIDDEN : 0};
  }
}

void shadow_forbid(address at, uint32_t size) { reset(at, size, true); }
void shadow_clear(address at, uint32_t size) { reset(at, size, false); }

struct access last_write_at(address at) {
  uint32_t entry = shadow_pages[at >> PAGE_BITS];
  if (has_runs(entry)) return runs_of(entry)->cells[find_run(runs_of(entry), at % PAGE_BYTES)].write;
  return has_cells(entry) ? cell_at(entry, at, piece_bits(entry))->write : (struct access){0};
}
