/* Copying and filling.
 *
 * V8 runs `memory.copy` and `memory.fill` through a slow call, so the lowering step sends every use
 * of them here, and only these two functions keep the instructions, for large blocks.
 *
 * Every load and store lies inside its block. A copy runs in the direction that reads each byte before
 * it is overwritten, and its ends, which the loop may overlap, are read first and written last. */
#include "memory-size.h"
#include <stdint.h>
#include <string.h>

typedef uint8_t vector __attribute__((vector_size(16), aligned(1), may_alias));
typedef uint64_t word64 __attribute__((aligned(1), may_alias));
typedef uint32_t word32 __attribute__((aligned(1), may_alias));

/* On shared memory V8 copies a word at a time, and a byte at a time when the ends are aligned
 * differently. A loop of vectors beats that at any size, but its fill is the system's memset. */
enum { LARGE_FILL = 1024 };

/* Both ends are read before either is written, so the blocks may overlap. */
#define COPY_ENDS(type)                                                                            \
  do {                                                                                             \
    type head = *(const type *)from, tail = *(const type *)(from + size - sizeof(type));           \
    *(type *)to = head;                                                                            \
    *(type *)(to + size - sizeof(type)) = tail;                                                    \
  } while (0)

#define AT(base, offset) (*(vector *)((base) + (offset)))

__attribute__((used, noinline, no_builtin)) void __bulk_copy(char *to, const char *from,
                                                             size_t size) {
  if (size <= 32) {
    if (size >= 16) COPY_ENDS(vector);
    else if (size >= 8) COPY_ENDS(word64);
    else if (size >= 4) COPY_ENDS(word32);
    else if (size) {
      char middle = from[size / 2];
      COPY_ENDS(char);
      to[size / 2] = middle;
    }
    return;
  }
  vector head = AT(from, 0), second = AT(from, 16);
  vector last_but_one = AT(from, size - 32), tail = AT(from, size - 16);
  if ((size_t)(to - from) >= size) {
    for (size_t i = 32; i < size - 32; i += 32) {
      vector low = AT(from, i), high = AT(from, i + 16);
      AT(to, i) = low, AT(to, i + 16) = high;
    }
  } else {
    for (size_t i = size - 32; i > 32; i -= 32) {
      vector low = AT(from, i - 32), high = AT(from, i - 16);
      AT(to, i - 32) = low, AT(to, i - 16) = high;
    }
  }
  AT(to, 0) = head, AT(to, 16) = second;
  AT(to, size - 32) = last_but_one, AT(to, size - 16) = tail;
}

__attribute__((used, noinline, no_builtin)) void __bulk_fill(char *to, int byte, size_t size) {
  if (size >= LARGE_FILL) {
    /* A size beyond 32 bits would be cut by the lowering; a write to address zero traps. */
    if (size > UINT32_MAX) *(volatile char *)0 = 0;
    refresh_memory_size(to + size);
    __builtin_memset(to, byte, size);
  } else if (size >= 16) {
    vector pattern = (vector){0} + (uint8_t)byte;
    for (size_t i = 0; i < size - 16; i += 16) AT(to, i) = pattern;
    AT(to, size - 16) = pattern;
  } else {
    for (size_t i = 0; i < size; i++) to[i] = byte;
  }
}

void *memcpy(void *restrict to, const void *restrict from, size_t size) {
  __bulk_copy(to, from, size);
  return to;
}

void *memmove(void *to, const void *from, size_t size) {
  __bulk_copy(to, from, size);
  return to;
}

void *memset(void *to, int byte, size_t size) {
  __bulk_fill(to, byte, size);
  return to;
}

/* Like glibc's, it returns the difference of the first bytes that differ. */
int memcmp(const void *left, const void *right, size_t size) {
  const unsigned char *a = left, *b = right;
  size_t i = 0;
  while (i + 8 <= size && *(const word64 *)(a + i) == *(const word64 *)(b + i)) i += 8;
  while (i < size && a[i] == b[i]) i++;
  return i < size ? a[i] - b[i] : 0;
}
