/* Parcels move up a tree of depots. Each day every depot is an untied task, which makes, ages and
 * frees the parcels in its linked list. A parcel is often freed by another thread than its maker. */
#include "timer.h"
#include <stdlib.h>

enum { LEVELS = 4, BRANCHES = 9, DAYS = 300, NEW_PARCELS = 6 };

struct parcel {
  struct parcel *next;
  unsigned weight, days_left;
};

struct depot {
  struct depot *first_branch, *sibling;
  struct parcel *stored, *outgoing;
  unsigned seed;
  unsigned long delivered;
};

static unsigned draw(struct depot *depot) { return (depot->seed = depot->seed * 1664525 + 1013904223) >> 16; }

static void push(struct parcel **list, struct parcel *parcel) {
  parcel->next = *list;
  *list = parcel;
}

static struct depot *build(int levels, unsigned seed) {
  struct depot *depot = calloc(1, sizeof *depot);
  depot->seed = seed;
  for (int i = 0; levels > 1 && i < BRANCHES; i++) {
    struct depot *branch = build(levels - 1, seed * BRANCHES + i + 1);
    branch->sibling = depot->first_branch;
    depot->first_branch = branch;
  }
  return depot;
}

static void sort_parcels(struct depot *depot) {
  for (struct parcel **link = &depot->stored, *parcel; (parcel = *link);) {
    if (parcel->days_left--) {
      link = &parcel->next;
      continue;
    }
    *link = parcel->next;
    if (draw(depot) % 8) {
      depot->delivered += parcel->weight;
      free(parcel);
    } else {
      push(&depot->outgoing, parcel);
    }
  }
}

static void run_day(struct depot *depot) {
  for (struct depot *branch = depot->first_branch; branch; branch = branch->sibling) {
#pragma omp task untied
    run_day(branch);
  }
  sort_parcels(depot);
  for (int i = 0; i < NEW_PARCELS; i++) {
    struct parcel *parcel = malloc(sizeof *parcel);
    parcel->weight = draw(depot) % 100;
    parcel->days_left = draw(depot) % 24;
    push(&depot->stored, parcel);
  }
#pragma omp taskwait
  for (struct depot *branch = depot->first_branch; branch; branch = branch->sibling) {
    for (struct parcel *parcel; (parcel = branch->outgoing);) {
      branch->outgoing = parcel->next;
      parcel->days_left = draw(depot) % 24;
      push(&depot->stored, parcel);
    }
  }
}

static unsigned long checksum(const struct depot *depot) {
  unsigned long sum = depot->delivered;
  for (struct depot *branch = depot->first_branch; branch; branch = branch->sibling) sum = sum * 31 + checksum(branch);
  return sum;
}

int main(void) {
  struct depot *root = build(LEVELS, 0);
  start_timer();
#pragma omp parallel
#pragma omp single
  for (int day = 0; day < DAYS; day++) run_day(root);
  stop_timer();
  printf("%lu\n", checksum(root));
}
