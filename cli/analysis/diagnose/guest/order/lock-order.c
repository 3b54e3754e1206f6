#include "lock-order.h"
#include "strand.h"

struct clock released_by_lock[1 + LOCK_BITS];
uint32_t ordering_locks;

void acquire_from_locks(uint32_t locks) {
  for (locks &= ~ATOMIC_LOCK; locks; locks &= locks - 1) acquire_from(&released_by_lock[__builtin_ctz(locks)]);
}

void make_held_locks_ordering(void) {
  ordering_locks |= this_thread.locks;
  acquire_from_locks(this_thread.locks);
}
