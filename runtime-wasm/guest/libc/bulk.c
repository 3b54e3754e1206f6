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

#define FILL_ENDS(type, value) (*(type *)to = *(type *)(to + size - sizeof(type)) = (value))

#define AT(base, offset) (*(vector *)((base) + (offset)))

/* Reads all its bytes before it writes one. */
static inline void copy_64(char *to, const char *from) {
  vector a = AT(from, 0), b = AT(from, 16), c = AT(from, 32), d = AT(from, 48);
  AT(to, 0) = a, AT(to, 16) = b, AT(to, 32) = c, AT(to, 48) = d;
}

/* Copies at least what lies 16 bytes from both ends. Stores are aligned, as two halves cost twice. */
static inline __attribute__((no_builtin)) void copy_middle(char *to, const char *from, size_t size) {
  size_t low = 16 - (uintptr_t)to % 16, high = size - (uintptr_t)(to + size) % 16;
  if ((size_t)(to - from) >= size) {
    for (; low + 64 <= high; low += 64) copy_64(to + low, from + low);
    for (; low < high; low += 16) AT(to, low) = AT(from, low);
  } else {
    for (; low + 64 <= high; high -= 64) copy_64(to + high - 64, from + high - 64);
    for (; low < high; high -= 16) AT(to, high - 16) = AT(from, high - 16);
  }
}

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
  if (size > 128) {
    copy_middle(to, from, size);
  } else if (size > 64) {
    vector third = AT(from, 32), fourth = AT(from, 48), low = AT(from, size - 64), high = AT(from, size - 48);
    AT(to, 32) = third, AT(to, 48) = fourth, AT(to, size - 64) = low, AT(to, size - 48) = high;
  }
  AT(to, 0) = head, AT(to, 16) = second;
  AT(to, size - 32) = last_but_one, AT(to, size - 16) = tail;
}

__attribute__((used, noinline, no_builtin)) void __bulk_fill(char *to, int byte, size_t size) {
  vector pattern = (vector){0} + (uint8_t)byte;
  if (size <= 32) {
    if (size >= 16) FILL_ENDS(vector, pattern);
    else if (size >= 8) FILL_ENDS(word64, (uint8_t)byte * 0x0101010101010101u);
    else if (size >= 4) FILL_ENDS(word32, (uint8_t)byte * 0x01010101u);
    else if (size) FILL_ENDS(char, byte), to[size / 2] = byte;
  } else if (size < LARGE_FILL) {
    AT(to, 0) = AT(to, 16) = AT(to, size - 32) = AT(to, size - 16) = pattern;
    if (size > 64) AT(to, size - 64) = AT(to, size - 48) = AT(to, 32) = AT(to, 48) = pattern;
    for (size_t i = 64; i + 64 < size; i += 64) AT(to, i) = AT(to, i + 16) = AT(to, i + 32) = AT(to, i + 48) = pattern;
  } else {
    /* A size beyond 32 bits would be cut by the lowering; a write to address zero traps. */
    if (size > UINT32_MAX) *(volatile char *)0 = 0;
    refresh_memory_size(to + size);
    __builtin_memset(to, byte, size);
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
