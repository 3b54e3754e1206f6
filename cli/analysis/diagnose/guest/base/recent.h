/* A cache of the accesses that need not be checked again. A read of a value from an earlier step
 * stays cached until the fast path is invalidated, and a write until the step ends. Instrumented
 * code looks here before it calls the detector (see recent-accesses.ts).
 *
 * An entry is an address XOR a salt, so changing the salt empties the cache. Salts differ in the
 * bits that choose the entry, so an entry made with an old salt matches no address. */
#pragma once
#include "base.h"

extern uint32_t __diagnose_recent[RECENT_ENTRIES], __diagnose_read_salt, __diagnose_write_salt;

static inline void note_recent(address at, unsigned bits, uint32_t salt) {
  __diagnose_recent[(at >> bits) % RECENT_ENTRIES] = at ^ salt;
}

/* The salt's period is not a power of two, so that it does not coincide with a loop's stride. */
static inline void forget_recent_writes(void) {
  enum { SALT_STEP = 8 };
  __diagnose_write_salt += SALT_STEP;
  if (__diagnose_write_salt == RECENT_ENTRIES - SALT_STEP) __diagnose_write_salt = 0;
}

static inline void forget_recent_accesses(void) {
  forget_recent_writes();
  __diagnose_read_salt = __diagnose_write_salt;
  forget_recent_writes();
}
