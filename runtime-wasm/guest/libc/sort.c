/* qsort and bsearch. The sort is a stable merge, as glibc's is, so equal items end in its order. */
#include <stdlib.h>
#include <string.h>

struct sort {
  size_t size;
  int (*compare)(const void *, const void *);
  int (*compare_with)(const void *, const void *, void *);
  void *context;
  char *scratch;
};

static inline int is_in_order(const struct sort *sort, const void *a, const void *b) {
  return (sort->compare ? sort->compare(a, b) : sort->compare_with(a, b, sort->context)) <= 0;
}

static inline void copy_item(void *to, const void *from, size_t size) {
  if (size == 4) __builtin_memcpy(to, from, 4);
  else if (size == 8) __builtin_memcpy(to, from, 8);
  else memcpy(to, from, size);
}

/* It is compiled once for each usual size of item, so that the loop has no branch but its own. */
static inline __attribute__((always_inline)) void merge(struct sort sort, char *items, char *middle, char *end) {
  char *left = items, *right = middle, *merged = sort.scratch;
  do {
    /* A mask, as the order of two items is a branch that the processor cannot predict. */
    size_t takes_left = -(size_t)is_in_order(&sort, left, right), step = takes_left & sort.size;
    copy_item(merged, right + ((left - right) & takes_left), sort.size);
    merged += sort.size, left += step, right += sort.size - step;
  } while ((left < middle) & (right < end));
  /* What is left of the right half is already in its place. */
  if (left < middle) memmove(end - (middle - left), left, middle - left);
  memcpy(items, sort.scratch, merged - sort.scratch);
}

static void merge_sort(const struct sort *sort, char *items, size_t count) {
  char *middle = items + count / 2 * sort->size, *end = items + count * sort->size;
  if (count > 3) merge_sort(sort, items, count / 2);
  if (count > 2) merge_sort(sort, middle, count - count / 2);
  struct sort plain = {.compare = sort->compare, .scratch = sort->scratch};
  if (plain.compare && sort->size == 4) plain.size = 4, merge(plain, items, middle, end);
  else if (plain.compare && sort->size == 8) plain.size = 8, merge(plain, items, middle, end);
  else merge(*sort, items, middle, end);
}

static void swap_items(char *a, char *b, size_t size) {
  for (size_t i = 0; i < size; i++) {
    char kept = a[i];
    a[i] = b[i];
    b[i] = kept;
  }
}

static void sift_down(const struct sort *sort, char *items, size_t parent, size_t count) {
  size_t size = sort->size;
  for (size_t child; (child = 2 * parent + 1) < count; parent = child) {
    if (child + 1 < count && is_in_order(sort, items + child * size, items + (child + 1) * size)) {
      child++;
    }
    if (is_in_order(sort, items + child * size, items + parent * size)) return;
    swap_items(items + child * size, items + parent * size, size);
  }
}

/* For arrays so large that there is no memory for a second copy. */
static void heap_sort(const struct sort *sort, char *items, size_t count) {
  for (size_t parent = count / 2; parent-- > 0;) sift_down(sort, items, parent, count);
  while (count-- > 1) {
    swap_items(items, items + count * sort->size, sort->size);
    sift_down(sort, items, 0, count);
  }
}

static void sort_items(struct sort sort, char *items, size_t count) {
  if (count < 2) return;
  sort.scratch = malloc(count * sort.size);
  if (sort.scratch) merge_sort(&sort, items, count);
  else heap_sort(&sort, items, count);
  free(sort.scratch);
}

void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  sort_items((struct sort){.size = size, .compare = compare}, items, count);
}

void qsort_r(void *items, size_t count, size_t size,
             int (*compare)(const void *, const void *, void *), void *context) {
  sort_items((struct sort){.size = size, .compare_with = compare, .context = context}, items, count);
}

void *bsearch(const void *key, const void *items, size_t count, size_t size,
              int (*compare)(const void *, const void *)) {
  for (size_t low = 0, high = count; low < high;) {
    size_t middle = low + (high - low) / 2;
    char *item = (char *)items + middle * size;
    int order = compare(key, item);
    if (!order) return item;
    if (order < 0) high = middle;
    else low = middle + 1;
  }
  return 0;
}
