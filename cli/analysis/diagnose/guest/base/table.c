#include "table.h"
#include "records.h"

static struct table_entry *entry_for(const struct table *table, uint32_t key) {
  for (uint32_t at = key * 0x9e3779b97f4a7c15 >> 32;; at++) {
    struct table_entry *entry = &table->entries[at & (table->capacity - 1)];
    if (!entry->record || entry->key == key) return entry;
  }
}

void *table_find(const struct table *table, uint32_t key) {
  return table->count ? entry_for(table, key)->record : 0;
}

static void grow(struct table *table) {
  struct table old = *table;
  table->capacity = old.capacity ? 2 * old.capacity : 8;
  table->entries = new_record(table->capacity * sizeof *table->entries);
  for (uint32_t i = 0; i < old.capacity; i++) {
    if (old.entries[i].record) *entry_for(table, old.entries[i].key) = old.entries[i];
  }
  __libc_free(old.entries);
}

void *table_obtain(struct table *table, uint32_t key, size_t bytes) {
  if (2 * table->count >= table->capacity) grow(table);
  struct table_entry *entry = entry_for(table, key);
  if (!entry->record) {
    *entry = (struct table_entry){key, new_record(bytes)};
    table->count++;
  }
  return entry->record;
}

void table_free(struct table *table, void (*empty)(void *record)) {
  for (uint32_t i = 0; i < table->capacity; i++) {
    if (!table->entries[i].record) continue;
    empty(table->entries[i].record);
    __libc_free(table->entries[i].record);
  }
  __libc_free(table->entries);
}
