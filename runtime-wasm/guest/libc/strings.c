/* Searches and comparisons of bytes. The commonest take sixteen bytes at a time. Such a load may pass
 * the string's end, but it never leaves the page of a byte that the function must read, so it cannot
 * trap, and the bytes outside the string never reach the result. */
#include <ctype.h>
#include <stdint.h>
#include <string.h>
#include <strings.h>
#include <wasm_simd128.h>

/* Beyond the length of a line, bytes are passed over in groups of four vectors. */
enum { WIDTH = sizeof(v128_t), GROUP = 4 * WIDTH, PAGE = 4096 };

/* Volatile, as the compiler must not reason about the bytes past the end. */
static inline v128_t load(const char *place) {
  typedef v128_t unaligned __attribute__((aligned(1)));
  return *(const volatile unaligned *)place;
}

/* Each of these three gives zeros at the bytes where its function stops. */
static inline v128_t other_than(const char *text, char first, char second) {
  v128_t bytes = load(text);
  return wasm_u8x16_min(bytes ^ wasm_i8x16_splat(first), bytes ^ wasm_i8x16_splat(second));
}

static inline v128_t same_bytes(const char *a, const char *b) { return wasm_i8x16_eq(load(a), load(b)); }

static inline v128_t same_text(const char *a, const char *b) {
  v128_t ours = load(a);
  return ours & wasm_i8x16_eq(ours, load(b));
}

static inline unsigned zeros(v128_t bytes) { return wasm_i8x16_bitmask(wasm_i8x16_eq(bytes, wasm_i8x16_splat(0))); }

/* How far the first zero of a group is, or GROUP. */
static inline size_t first_zero(v128_t a, v128_t b, v128_t c, v128_t d) {
  if (!zeros(wasm_u8x16_min(wasm_u8x16_min(a, b), wasm_u8x16_min(c, d)))) return GROUP;
  size_t place = __builtin_ctzl(zeros(a) | zeros(b) << WIDTH | (uint64_t)(zeros(c) | zeros(d) << WIDTH) << 2 * WIDTH);
  __builtin_assume(place < GROUP);
  return place;
}

#define FIRST_STOP(kind, a, b) first_zero(kind(a, b), kind(a + 16, b + 16), kind(a + 32, b + 32), kind(a + 48, b + 48))

static inline int leaves_page(const char *text, size_t size) { return (uint32_t)(uintptr_t)text % PAGE > PAGE - size; }

/* How far the first of two bytes is, or at least `limit`. Every vector and group is aligned. */
static inline __attribute__((always_inline)) size_t distance_to(const char *text, char first, char second, size_t limit) {
  size_t skipped = (uintptr_t)text % WIDTH, next = WIDTH - skipped;
  unsigned found = zeros(other_than(text - skipped, first, second)) >> skipped;
  if (found) return __builtin_ctz(found);
#pragma clang loop unroll(full)
  for (int i = 0; i < 2 * GROUP / WIDTH; i++) {
    if (next + i * WIDTH >= limit) return limit;
    if ((found = zeros(other_than(text + next + i * WIDTH, first, second)))) return next + i * WIDTH + __builtin_ctz(found);
  }
  for (next += 2 * GROUP - (uintptr_t)(text + next) % GROUP; next < limit; next += GROUP) {
    const char *group = text + next;
    size_t distance = first_zero(other_than(group, first, second), other_than(group + 16, first, second),
                                 other_than(group + 32, first, second), other_than(group + 48, first, second));
    if (distance < GROUP) return next + distance;
  }
  return limit;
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

/* Like glibc's, the comparisons return the difference of the first bytes that differ. */
static inline int difference(const char *a, const char *b, size_t place) { return (unsigned char)a[place] - (unsigned char)b[place]; }

int memcmp(const void *left, const void *right, size_t size) {
  const char *a = left, *b = right;
  size_t equal = 0;
  if (size >= GROUP) {
    for (; equal < size - GROUP; equal += GROUP) {
      size_t more = FIRST_STOP(same_bytes, a + equal, b + equal);
      if (more < GROUP) return difference(a, b, equal + more);
    }
    equal = size - GROUP + FIRST_STOP(same_bytes, a + size - GROUP, b + size - GROUP);
  } else if (size >= WIDTH) {
    unsigned stops;
    while (!(stops = zeros(same_bytes(a + equal, b + equal))) && equal < size - WIDTH)
      equal = equal + WIDTH < size - WIDTH ? equal + WIDTH : size - WIDTH;
    equal += __builtin_ctz(stops | 1 << WIDTH);
  } else if (size && !leaves_page(a, WIDTH) && !leaves_page(b, WIDTH)) {
    equal = __builtin_ctz(zeros(same_bytes(a, b)) | 1 << WIDTH);
  } else {
    while (equal < size && a[equal] == b[equal]) equal++;
  }
  return equal < size ? difference(a, b, equal) : 0;
}

static inline size_t page_rest(const char *text) { return PAGE - (uintptr_t)text % PAGE; }

int strcmp(const char *a, const char *b) {
  if (!leaves_page(a, 2 * GROUP) && !leaves_page(b, 2 * GROUP)) {
#pragma clang loop unroll(full)
    for (int equal = 0; equal < 2 * GROUP; equal += WIDTH) {
      unsigned stops = zeros(same_text(a + equal, b + equal));
      if (stops) return difference(a, b, equal + __builtin_ctz(stops));
    }
    a += 2 * GROUP, b += 2 * GROUP;
  }
  for (;;) {
    size_t room = page_rest(a) < page_rest(b) ? page_rest(a) : page_rest(b);
    for (; room >= GROUP; room -= GROUP, a += GROUP, b += GROUP) {
      size_t equal = FIRST_STOP(same_text, a, b);
      if (equal < GROUP) return difference(a, b, equal);
    }
    for (; room >= WIDTH; room -= WIDTH, a += WIDTH, b += WIDTH) {
      unsigned stops = zeros(same_text(a, b));
      if (stops) return difference(a, b, __builtin_ctz(stops));
    }
    for (; room; room--, a++, b++)
      if (*a != *b || !*a) return difference(a, b, 0);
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
