#include "ranges.h"
#include "../base/marks.h"
#include "../base/runs.h"
#include "../base/shadow.h"
#include "conflicts.h"

/* A range earns its page one single access for so many bytes, as cells would have cost about that. */
enum { BYTES_PER_CREDIT = 64, MAX_CREDIT = 256, LONG_RANGE_BYTES = 512 };

static bool is_ordered_with(const struct cell *cell, bool is_write) {
  if (cell->write.step == FORBIDDEN || !happened_before(cell->write.step)) return false;
  if ((is_write || cell->earlier.is_write) && !happened_before(cell->earlier.step)) return false;
  return !is_write || happened_before(cell->later.step);
}

ALWAYS_INLINE bool record_in_cell(struct cell *cell, address at, struct access access) {
  if (check_cell_fast(cell, access.site, access.is_write)) return true;
  if (!is_ordered_with(cell, access.is_write)) return false;
  check_cell(cell, at, access);
  return true;
}

static bool visit_runs(struct runs *runs, address at, uint32_t size, struct access access, bool records) {
  uint32_t start = at % PAGE_BYTES, end = start + size, index = find_run(runs, start), first = 0, last = 0;
  for (uint32_t from = index ? runs->ends[index - 1] : 0; from < end; from = runs->ends[index++]) {
    struct cell cell = runs->cells[index];
    if (!record_in_cell(&cell, at, access)) return false;
    if (!records || is_same_cell(&cell, &runs->cells[index])) continue;
    if (from < start) split_run(runs, index++, start);
    if (runs->ends[index] > end) split_run(runs, index, end);
    runs->cells[index] = cell;
    if (!last) first = index;
    last = index + 1;
  }
  if (last) merge_runs(runs, first ? first : 1, last);
  if (records && runs->credit < MAX_CREDIT) runs->credit += size / BYTES_PER_CREDIT;
  if (records) runs->credit--;
  return true;
}

bool record_in_runs(address at, uint32_t size, struct access access) {
  struct runs *runs = obtain_runs(at, fast_path.settled);
  return runs && visit_runs(runs, at, size, access, true);
}

/* Most cells hold only accesses of this step, or from before the last barrier. */
ALWAYS_INLINE bool walk_cells(struct cell *cell, uint32_t count, uint32_t stride, address at, struct access access, bool records) {
  step floor = fast_path.floor, now = access.step;
  for (; count--; cell += stride) {
    step written = cell->write.step, read = cell->earlier.step;
    bool is_plain = (written <= floor || written == now) && (read <= floor || read == now);
    if (is_plain && !access.is_write) {
      if (records) cell->earlier = access;
    } else if (is_plain && cell->later.step <= floor) {
      if (records && written != now) cell->write = access;
    } else if (!(records ? record_in_cell(cell, at, access) : is_ordered_with(cell, access.is_write))) {
      return false;
    }
  }
  return true;
}

/* The range lies within one page. */
ALWAYS_INLINE bool visit_cells(struct range range, struct access access, bool records) {
  uint32_t entry = shadow_pages[range.start >> PAGE_BITS], edges = range.start | range.size | range.stride;
  if (!has_cells(entry) || edges & ((1 << piece_bits(entry)) - 1)) entry = shadow_fit(range.start, edges);
  unsigned bits = piece_bits(entry);
  struct cell *first = cell_at(entry, range.start, bits);
  uint32_t pieces = range.size >> bits, stride = range.stride >> bits;
  if (range.count == 1) return walk_cells(first, pieces, 1, range.start, access, records);
  for (uint32_t piece = 0; piece < pieces; piece++) {
    if (!walk_cells(first + piece, range.count, stride, range.start, access, records)) return false;
  }
  return true;
}

ALWAYS_INLINE bool visit_bytes(address at, uint32_t size, struct access access, bool records) {
  for (uint32_t part; size; at += part, size -= part) {
    part = part_in_page(at, size);
    if (fast_path.is_only_strand) {
      if (find_mark(at, part)) return false;
      continue;
    }
    if (part >= LONG_RANGE_BYTES) drop_settled_cells(at, fast_path.settled);
    struct runs *runs = has_cells(shadow_pages[at >> PAGE_BITS]) ? 0 : obtain_runs(at, fast_path.settled);
    if (!(runs ? visit_runs(runs, at, part, access, records) : visit_cells((struct range){at, 1, part, 0}, access, records))) return false;
  }
  return true;
}

ALWAYS_INLINE bool visit(struct range range, struct access access, bool records) {
  if (range.stride <= range.size) return visit_bytes(range.start, extent_of(range), access, records);
  for (struct range part = range; range.count; range.count -= part.count, part.start += part.count * range.stride) {
    uint32_t room = PAGE_BYTES - part.start % PAGE_BYTES;
    part.count = room < range.size + range.stride ? 1 : (room - range.size) / range.stride + 1;
    if (part.count > range.count) part.count = range.count;
    if (part.count == 1) {
      if (!visit_bytes(part.start, range.size, access, records)) return false;
    } else if (!fast_path.is_only_strand || find_mark(part.start, extent_of(part))) {
      if (!visit_cells(part, access, records)) return false;
    }
  }
  return true;
}

bool record_range(struct range range, struct access access) { return visit(range, access, true); }
bool probe_range(struct range range, struct access access) { return visit(range, access, false); }
