/* What every part of the detector uses. Threads run one at a time, so nothing here needs a lock. */
#pragma once
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The detector defines the shim's entry points that it watches, and calls on to the real ones. */
#define SHIM(name) real_##name
#define WATCH(name) __shim_##name
#include "imports.h"

/* The linker sends a library function's callers to its wrapper. */
#define WRAP(result, name, ...) result __real_##name(__VA_ARGS__); result __wrap_##name(__VA_ARGS__)

/* Every address fits in 32 bits. */
typedef uint32_t address;
#define address_of(pointer) ((address)(uintptr_t)(pointer))

/* A place in the source, as sites.ts numbers them. */
typedef uint32_t site;

/* The program's latest call into a library. RUNTIME_CALL is set if OpenMP's runtime was called. */
extern _Thread_local site __diagnose_call;
static inline site calling_site(void) { return __diagnose_call & ~RUNTIME_CALL; }

/* The allocator behind the watched `malloc`. */
void *__libc_malloc(size_t bytes);
void *__libc_calloc(size_t count, size_t size);
void __libc_free(void *block);

/* Zeroed, for the detector's own use. */
void *new_record(size_t bytes);
/* Returns a copy of the array with room for twice as many items, and frees the old one. */
void *grow_array(void *items, uint32_t *capacity, size_t item_size);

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

/* Whether nothing was reported yet under this key. A key is one of these plus a site. */
bool is_new_finding(uint32_t key);
enum { MEMORY_KEYS = 1 << 16, INDEX_KEYS = 2 << 16, OVERFLOW_KEYS = 3 << 16, LOCK_KEYS = 4 << 16 };

/* Sends the host the fields of a JSON object; evidence.ts reads them. */
__attribute__((format(printf, 1, 2))) void report_finding(const char *format, ...);
_Noreturn void stop_diagnosis(const char *reason);
void note_limitation(const char *name);
