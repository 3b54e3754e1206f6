#include "shadow.h"
#include "marks.h"
#include "records.h"
#include "host.h"

__attribute__((constructor(101))) static void forbid_null(void) { shadow_forbid(0, NULL_GUARD_BYTES); }

static unsigned piece_bits_for(address at, uint32_t size) { return __builtin_ctz(at | size | 1 << MAX_PIECE_BITS); }

uint32_t shadow_fit(address at, uint32_t size) {
  static size_t max_bytes;
  uint32_t *entry = &shadow_pages[at >> PAGE_BITS];
  unsigned bits = piece_bits_for(at, size);
  if (has_cells(*entry) && piece_bits(*entry) <= bits) return *entry;
  if (!max_bytes) max_bytes = __host_memory_limit() / 2;
  if (shadow_bytes > max_bytes) shadow_evict();

  if (piece_bits_for_marks(at) < bits) bits = piece_bits_for_marks(at);
  struct cell *cells = new_record(page_bytes(bits));
  address page = at - at % PAGE_BYTES;
  for (uint32_t offset = 0; *entry && offset < PAGE_BYTES; offset += 1 << bits) {
    if (has_cells(*entry)) cells[offset >> bits] = *cell_at(*entry, offset, piece_bits(*entry));
    else if (find_mark(page + offset, 1)) cells[offset >> bits].write.step = FORBIDDEN;
  }
  drop_cells(at);
  shadow_bytes += page_bytes(bits);
  return *entry = address_of(cells) | (bits + 1);
}

static void reset(address at, uint32_t size, bool is_forbidden) {
  for (uint32_t part; size; at += part, size -= part) {
    part = part_in_page(at, size);
    uint32_t entry = shadow_pages[at >> PAGE_BITS];
    if (!entry && !is_forbidden) continue;
    set_marks(at, part, is_forbidden);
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
  return has_cells(entry) ? cell_at(entry, at, piece_bits(entry))->write : (struct access){0};
}
