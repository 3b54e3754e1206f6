/* A hash table from 32-bit keys to records. */
#pragma once
#include "base.h"

struct table {
  uint32_t count, capacity;
  struct table_entry {
    uint32_t key;
    void *record;
  } *entries;
};

void *table_find(const struct table *table, uint32_t key);
/* Adds a zeroed record if there is none. */
void *table_obtain(struct table *table, uint32_t key, size_t bytes);
void table_free(struct table *table, void (*empty)(void *record));
