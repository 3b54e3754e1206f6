#include "marks.h"
#include "pages.h"
#include "records.h"
#include <string.h>

enum { WORDS = PAGE_BYTES / 64 };

/* One bitmap is shared by all pages that are wholly forbidden. */
static uint64_t all_marked[WORDS] = {[0 ... WORDS - 1] = UINT64_MAX};

static uint64_t *marks_of(address at) { return from_token(marks_by_page[at >> PAGE_BITS]); }

/* Returns the mask of the range's bits within the word that holds its start. */
static uint64_t leading_bits(uint32_t start, uint32_t end) {
  return (end - start >= 64 ? UINT64_MAX : (1UL << (end - start)) - 1) << start % 64;
}

void set_marks(address at, uint32_t size, bool is_forbidden) {
  uint64_t *marks = marks_of(at);
  if (!marks && !is_forbidden) return;
  if (size == PAGE_BYTES) {
    if (marks != all_marked) __libc_free(marks);
    marks_by_page[at >> PAGE_BITS] = is_forbidden ? to_token(all_marked) : 0;
    return;
  }
  if (!marks) marks = new_record(sizeof all_marked);
  else if (marks == all_marked) marks = memcpy(new_record(sizeof all_marked), all_marked, sizeof all_marked);
  marks_by_page[at >> PAGE_BITS] = to_token(marks);
  for (uint32_t start = at % PAGE_BYTES, end = start + size; start < end; start = (start | 63) + 1) {
    if (is_forbidden) marks[start / 64] |= leading_bits(start, end);
    else marks[start / 64] &= ~leading_bits(start, end);
  }
}

uint32_t find_mark(address at, uint32_t size) {
  const uint64_t *marks = marks_of(at);
  for (uint32_t start = at % PAGE_BYTES, end = start + size; marks && start < end; start = (start | 63) + 1) {
    uint64_t found = marks[start / 64] & leading_bits(start, end);
    if (found) return start / 64 * 64 + __builtin_ctzl(found) - at % PAGE_BYTES + 1;
  }
  return 0;
}

uint32_t find_mark_edge(address at) {
  const uint64_t *marks = marks_of(at);
  if (!marks) return PAGE_BYTES;
  uint32_t start = at % PAGE_BYTES;
  uint64_t same = -(marks[start / 64] >> start % 64 & 1);
  for (; start < PAGE_BYTES; start = (start | 63) + 1) {
    uint64_t others = (marks[start / 64] ^ same) >> start % 64;
    if (others) return start + __builtin_ctzl(others);
  }
  return PAGE_BYTES;
}

unsigned piece_bits_for_marks(address at) {
  const uint64_t *marks = marks_of(at);
  uint64_t edges = 0;
  for (int word = 0; marks && word < WORDS; word++) edges |= marks[word] ^ marks[word] << 1;
  return edges & 0xaaaaaaaaaaaaaaaa ? 0 : edges & 0x4444444444444444 ? 1 : edges & 0x1010101010101010 ? 2 : MAX_PIECE_BITS;
}
