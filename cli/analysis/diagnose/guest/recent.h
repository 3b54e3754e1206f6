/* Accesses that need no second look: a read of an old value until the strand's state cools, and a
 * write until the step ends. The program looks here itself, before it calls.
 *
 * An entry is an address mixed with a salt. Salts differ in the bits that choose the entry, so one
 * made with an old salt matches no address. */
#pragma once
#include "support.h"

extern uint32_t __diagnose_recent[RECENT_ENTRIES], __diagnose_read_salt, __diagnose_write_salt;

static inline void note_recent(address at, unsigned bits, uint32_t salt) {
  __diagnose_recent[(at >> bits) % RECENT_ENTRIES] = at ^ salt;
}

/* The period is no power of two, which a loop's stride might well be. */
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
