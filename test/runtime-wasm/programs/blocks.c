/* The allocator, the bulk copies and qsort, at the edges of each of their paths. */
#define _GNU_SOURCE
#include <errno.h>
#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static unsigned long digest;
static void absorb(const void *bytes, size_t size) {
  for (size_t i = 0; i < size; i++) digest = digest * 1099511628211u + ((const unsigned char *)bytes)[i];
}

static void report(const char *name) { printf("%s %lx\n", name, digest), digest = 0; }

static int is_zero(const char *volatile block, size_t size) {
  while (size && !block[size - 1]) size--;
  return !size;
}

static void refuse_impossible_sizes(void) {
  static volatile size_t half = SIZE_MAX / 2 + 2, all = SIZE_MAX;
  char *volatile kept = strdup("kept");
  void *volatile refused[] = {calloc(half, 2), malloc(all), malloc(all - 20), realloc(kept, all - 7),
                              reallocarray(kept, half, 2), aligned_alloc(64, all - 63), memalign(half, 1)};
  for (int i = 0; i < 7; i++) printf("%p ", refused[i]);
  void *unused;
  printf("%s %d\n", kept, posix_memalign(&unused, 24, 8) == EINVAL);
}

static void allocate_at_edges(void) {
  static const size_t sizes[] = {1, 8, 9, 120, 121, 1016, 1017, 1024, 1025, 65528, 65529, 3 << 20};
  int misaligned = 0, dirty = 0, lost = 0;
  for (int round = 0; round < 36; round++) {
    size_t size = sizes[round % 12], next = sizes[round * 7 % 11], alignment = 8 << round % 11;
    char *volatile block = aligned_alloc(alignment, size);
    misaligned += (uintptr_t)block % alignment != 0;
    memset(block, 0xFF, size);
    block = realloc(block, next);
    lost += block[0] != -1 || block[(size < next ? size : next) - 1] != -1;
    memset(block, 0xFF, next);
    free(block);
    block = calloc(next + round % 2 * size, 1);
    dirty += !is_zero(block, next + round % 2 * size);
    free(block);
  }
  char *volatile odd = memalign(48, 10);
  printf("%d misaligned, %d dirty, %d lost\n", misaligned + (int)((uintptr_t)odd % 64), dirty, lost);
}

/* Every overlap in both directions. The bytes around the block count too. */
static void copy_and_fill(void) {
  static unsigned char bytes[1400];
  for (volatile int size = 0; size < 1060; size += size == 270 ? 745 : 1)
    for (int shift = -70; shift <= 70; shift += abs(shift) < 18 ? 1 : 3) {
      for (int i = 0; i < size + 150; i++) bytes[i] = i * 7 + i / 256;
      memmove(bytes + 75 + shift, bytes + 75, size);
      absorb(bytes, size + 150);
      digest += memcmp(bytes + 75, bytes + 76, size) > 0;
      memset(bytes + 75 + shift, 0x100 + shift, size);
      absorb(bytes, size + 150);
    }
  report("copies");
}

static int by_first_byte(const void *a, const void *b) { return *(const char *)a % 4 - *(const char *)b % 4; }
static int never_negative(const void *a, const void *b) { return *(const char *)a > *(const char *)b; }

/* Equal items keep glibc's order, and bsearch finds the same one of them. */
static void sort_equal_items(void) {
  static const size_t sizes[] = {1, 3, 4, 8, 12, 40};
  static char items[40 * 300];
  for (int round = 0; round < 600; round++) {
    size_t size = sizes[round % 6], count = round / 2;
    for (size_t i = 0; i < size * count; i++) items[i] = rand() % 100;
    qsort(items, count, size, round % 5 ? by_first_byte : never_negative);
    absorb(items, size * count);
    char *found = bsearch("\2", items, count, size, by_first_byte);
    digest += found ? found - items : -1;
  }
  report("sorts");
}

int main(void) {
  char *first = malloc(200), *second = malloc(200);
  printf("new memory is zero: %d %d\n", is_zero(first, 200), is_zero(second, 200));
  refuse_impossible_sizes();
  allocate_at_edges();
  copy_and_fill();
  sort_equal_items();
}
