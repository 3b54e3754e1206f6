/* Searches and comparisons of strings. The commonest take sixteen bytes at a time. Such a load may pass
 * the string's end, but it never leaves the page of a byte that the function must read, so it cannot
 * trap, and the bytes outside the string never reach the result. */
#include <ctype.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>
#include <wasm_simd128.h>

enum { WIDTH = sizeof(v128_t), PAGE = 4096 };

static inline unsigned matches(const char *block, char first, char second) {
  v128_t bytes = *(const volatile v128_t *)block;
  return wasm_i8x16_bitmask(wasm_i8x16_eq(bytes, wasm_i8x16_splat(first)) |
                            wasm_i8x16_eq(bytes, wasm_i8x16_splat(second)));
}

/* How far the first of two bytes is, or at least `limit`. */
static inline size_t distance_to(const char *text, char first, char second, size_t limit) {
  size_t skipped = (uintptr_t)text % WIDTH, passed = 0;
  unsigned found = matches(text - skipped, first, second) >> skipped;
  for (size_t next = WIDTH - skipped; !found; passed = next, next += WIDTH) {
    if (next >= limit) return limit;
    found = matches(text + next, first, second);
  }
  return passed + __builtin_ctz(found);
}

size_t strlen(const char *text) { return distance_to(text, 0, 0, SIZE_MAX); }

char *strchr(const char *text, int wanted) {
  text += distance_to(text, wanted, 0, SIZE_MAX);
  return *text == (char)wanted ? (char *)text : 0;
}

void *memchr(const void *block, int wanted, size_t size) {
  size_t distance = size ? distance_to(block, wanted, wanted, size) : 0;
  return distance < size ? (char *)block + distance : 0;
}

static inline int ends_page(const unsigned char *text) { return (uintptr_t)text % PAGE > PAGE - WIDTH; }

/* Like glibc's, it returns the difference of the first bytes that differ. */
int strcmp(const char *left, const char *right) {
  for (const unsigned char *a = (const void *)left, *b = (const void *)right;;) {
    size_t equal = 0;
    if (!ends_page(a) && !ends_page(b)) {
      v128_t ours = wasm_v128_load(a), theirs = wasm_v128_load(b);
      unsigned stops = wasm_i8x16_bitmask(wasm_i8x16_ne(ours, theirs) | wasm_i8x16_eq(ours, wasm_i8x16_splat(0)));
      equal = __builtin_ctz(stops | 1 << (WIDTH - 1));
    }
    if (a[equal] != b[equal] || !a[equal]) return a[equal] - b[equal];
    a += equal + 1, b += equal + 1;
  }
}

int strcoll(const char *left, const char *right) { return strcmp(left, right); }

int strncmp(const char *left, const char *right, size_t most) {
  const unsigned char *a = (const void *)left, *b = (const void *)right;
  for (; most && *a && *a == *b; most--) a++, b++;
  return most ? *a - *b : 0;
}

int strncasecmp(const char *left, const char *right, size_t most) {
  const unsigned char *a = (const void *)left, *b = (const void *)right;
  for (; most && *a && tolower(*a) == tolower(*b); most--) a++, b++;
  return most ? tolower(*a) - tolower(*b) : 0;
}

int strcasecmp(const char *left, const char *right) { return strncasecmp(left, right, SIZE_MAX); }
