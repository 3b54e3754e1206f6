/* Moving between items as they lie in memory, and their bytes as they are sent. */
#include "internal.h"
#include <string.h>

char *contiguous_bytes(struct data data) {
  const struct type *type = data.type;
  bool is_contiguous = type->run_count == 1 && (data.count <= 1 || type->size == type->extent);
  return is_contiguous ? (char *)((uintptr_t)data.base + type->runs->offset) : 0;
}

static long run_holding(const struct type *type, long offset) {
  long low = 0;
  for (long high = type->run_count; high - low > 1;) {
    long middle = (low + high) / 2;
    *(type->runs[middle].bytes_before <= offset ? &low : &high) = middle;
  }
  return low;
}

static void move(struct data data, long offset, char *bytes, long size, bool is_packing) {
  if (!size) return;
  const struct type *type = data.type;
  char *contiguous = contiguous_bytes(data);
  if (contiguous) return (void)memmove(is_packing ? bytes : contiguous + offset, is_packing ? contiguous + offset : bytes, size);

  long item = offset / type->size, index = run_holding(type, offset % type->size);
  for (long skipped = offset % type->size - type->runs[index].bytes_before; size; skipped = 0) {
    struct run run = type->runs[index];
    char *place = (char *)((uintptr_t)data.base + item * type->extent + run.offset + skipped);
    long length = run.length - skipped < size ? run.length - skipped : size;
    memcpy(is_packing ? bytes : place, is_packing ? place : bytes, length);
    bytes += length;
    size -= length;
    if (++index == type->run_count) index = 0, item++;
  }
}

void pack(struct data data, long offset, char *bytes, long size) { move(data, offset, bytes, size, true); }
void unpack(struct data data, long offset, const char *bytes, long size) { move(data, offset, (char *)bytes, size, false); }

void copy_data(struct data to, struct data from) {
  long size = bytes_of(from);
  if (size > bytes_of(to)) fail("the data that the rank sends to itself is truncated: it has %ld bytes, and there is room for %ld", size, bytes_of(to));
  if (contiguous_bytes(to)) return pack(from, 0, contiguous_bytes(to), size);
  static char piece[PIECE_BYTES];
  for (long offset = 0; offset < size; offset += PIECE_BYTES) {
    long length = size - offset < PIECE_BYTES ? size - offset : PIECE_BYTES;
    pack(from, offset, piece, length);
    unpack(to, offset, piece, length);
  }
}

struct data allocate_like(struct data data, void **block) {
  const struct type *type = data.type;
  long lower = type->lower, upper = type->lower + type->extent;
  for (const struct run *run = type->runs; run < type->runs + type->run_count; run++) {
    if (run->offset < lower) lower = run->offset;
    if (run->offset + run->length > upper) upper = run->offset + run->length;
  }
  *block = allocate(data.count ? upper - lower + (data.count - 1) * type->extent : 0);
  data.base = (char *)((uintptr_t)*block - lower);
  return data;
}
