/* The cases in which a lock orders its holders. Usually it does not: see checks/locks.c. */
#pragma once
#include "../base/clock.h"

/* A set of locks is a mask, in which bit 0 is ATOMIC_LOCK. More locks share bits, which can hide a race. */
enum { LOCK_BITS = 31 };

/* For each bit, all that happens before a release of its lock. */
extern struct clock released_by_lock[1 + LOCK_BITS];
/* The locks that also protect strands which do not hold them, and so always order their holders. */
extern uint32_t ordering_locks;

void acquire_from_locks(uint32_t locks);
/* Call before starting strands that work for this one without holding its locks. */
void make_held_locks_ordering(void);
