/* A cache of the accesses that need not be checked again. A read of a value from an earlier step
 * stays cached until the fast path is invalidated, and a write until the step ends. A write also
 * answers for a read. Instrumented code looks here before it calls the detector (see inline-checks.ts).
 *
 * An entry is an address XOR its size and a salt, so changing the salt empties the cache. Salts differ in the
 * bits that choose the entry, so an entry made with an old salt matches no address. */
#pragma once
#include "base.h"

extern uint32_t __diagnose_recent[RECENT_ENTRIES], __diagnose_read_salt, __diagnose_write_salt;

static inline uint32_t *recent_slot(address at, unsigned bits) { return &__diagnose_recent[(at >> bits) % RECENT_ENTRIES]; }

static inline uint32_t recent_entry(address at, unsigned bits, uint32_t salt) { return at ^ salt ^ bits << RECENT_SIZE_SHIFT; }

static inline void note_recent(address at, unsigned bits, uint32_t salt) { *recent_slot(at, bits) = recent_entry(at, bits, salt); }

enum { SALT_STEP = 8 };
/* Empties the cache, so that the salts can be used again. */
void restart_salts(void);

static inline void forget_recent_writes(void) {
  if ((__diagnose_write_salt += SALT_STEP) == RECENT_ENTRIES) restart_salts();
}

static inline void forget_recent_pieces(void) {
  forget_recent_writes();
  __diagnose_read_salt = __diagnose_write_salt;
  forget_recent_writes();
}

/* checks/loops.c has a cache of whole ranges, whose entries hold only while this stays the same. */
extern uint64_t range_generation;

static inline void forget_recent_accesses(void) {
  forget_recent_pieces();
  range_generation++;
}
