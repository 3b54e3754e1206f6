#include "shadow.h"
#include "host.h"

uint32_t shadow_pages[PAGES];

static size_t used_bytes;

__attribute__((constructor(101))) static void forbid_null(void) { shadow_forbid(0, NULL_GUARD_BYTES); }

static size_t page_bytes(unsigned bits) { return (PAGE_BYTES >> bits) * sizeof(struct cell); }

static void drop_cells(address at) {
  uint32_t *entry = &shadow_pages[at >> PAGE_BITS];
  if (has_cells(*entry)) {
    used_bytes -= page_bytes(piece_bits(*entry));
    __libc_free(cell_at(*entry, 0, 0));
  }
  *entry = has_marks(at) ? PARTLY_FORBIDDEN : 0;
}

void shadow_evict(void) {
  if (used_bytes) note_limitation("history");
  for (uint32_t page = 0; page < PAGES; page++) {
    if (has_cells(shadow_pages[page])) drop_cells(page << PAGE_BITS);
  }
}

static unsigned grain_of(address at, uint32_t size) { return __builtin_ctz(at | size | 1 << COARSEST); }

uint32_t shadow_fit(address at, uint32_t size) {
  static size_t most_bytes;
  uint32_t *entry = &shadow_pages[at >> PAGE_BITS];
  unsigned bits = grain_of(at, size);
  if (has_cells(*entry) && piece_bits(*entry) <= bits) return *entry;
  if (!most_bytes) most_bytes = __host_memory_limit() / 2;
  if (used_bytes > most_bytes) shadow_evict();

  if (grain_of_marks(at) < bits) bits = grain_of_marks(at);
  struct cell *cells = new_record(page_bytes(bits));
  address page = at - at % PAGE_BYTES;
  for (uint32_t offset = 0; *entry && offset < PAGE_BYTES; offset += 1 << bits) {
    if (has_cells(*entry)) cells[offset >> bits] = *cell_at(*entry, offset, piece_bits(*entry));
    else if (find_mark(page + offset, 1)) cells[offset >> bits].write.step = FORBIDDEN;
  }
  drop_cells(at);
  used_bytes += page_bytes(bits);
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
    if (grain_of(at, part) < piece_bits(entry)) entry = shadow_fit(at, part);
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
