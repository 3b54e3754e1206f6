/* Checks atomic operations, and flags that are used with `flush`, and records the order that they
 * give. */
#include "../base/shadow.h"
#include "../base/table.h"
#include "../order/lock-order.h"
#include "../order/scheduling.h"
#include "../order/strand.h"
#include "../order/sync-variables.h"
#include "../order/thread-order.h"
#include "../order/worksharing.h"
#include "accesses.h"

enum { REMEMBERED_FLUSHES = 8 };

/* A thread's clocks at its latest flushes. */
struct flushes {
  uint32_t count;
  struct flush {
    step next;
    struct clock clock;
  } latest[REMEMBERED_FLUSHES];
};

static struct table flushes_by_thread;

void __diagnose_flush(void) {
  spend_fuel(LOCK_COST);
  struct flushes *flushes = table_obtain(&flushes_by_thread, current_actor().thread, sizeof *flushes);
  struct flush *flush = &flushes->latest[flushes->count++ % REMEMBERED_FLUSHES];
  flush->clock.count = 0;
  release_to(&flush->clock);
  flush->next = current_strand()->now = new_step();
}

/* Returns the thread's clock at its last flush before the step. If that flush is no longer
 * remembered, it returns a later one, which can hide a race. */
static const struct clock *flushed_before(uint32_t thread, step done) {
  static const struct clock nothing;
  struct flushes *flushes = table_find(&flushes_by_thread, thread);
  for (uint32_t age = 1; flushes && age <= flushes->count; age++) {
    struct flush *flush = &flushes->latest[(flushes->count - age) % REMEMBERED_FLUSHES];
    if (flush->next <= done || age == REMEMBERED_FLUSHES) return &flush->clock;
  }
  return &nothing;
}

static void acquire_from_flag(void *flag) {
  struct access write = last_write_at(address_of(flag));
  struct actor writer = known_actors[write.actor];
  acquire_from(flushed_before(writer.thread, write.step));
  acquire_from_locks(writer.locks);
  acquire_at(flag);
}

/* Called for a read on which a loop with a `flush` is waiting. */
void __diagnose_read_flag(void *flag, size_t size, site site) {
  spend_fuel(POLL_COST);
  sync_variable_at(flag)->is_flag = true;
  check_access(address_of(flag), size, site, false);
  acquire_from_flag(flag);
  if (current_strand()->role == ROLE_THREAD) keep_units_in_order();
}

void __diagnose_atomic(void *object, size_t size, site site, int effects) {
  spend_fuel(ATOMIC_COST);
  interleave();
  if (effects & ATOMIC_READS) acquire_at(object);
  /* A thread that has waited on an atomic variable may afterwards read it without `atomic`. */
  struct sync_variable *awaited = effects == ATOMIC_READS ? find_sync_variable(address_of(object)) : 0;
  if (awaited) awaited->is_flag = true;
  if (current_strand()->role == ROLE_THREAD) keep_units_in_order();

  check_atomic_access(address_of(object), size, site, effects & ATOMIC_WRITES);

  if (effects & ATOMIC_RELEASES) return release_at(object);
  const struct clock *flushed = flushed_before(this_thread.id, UINT32_MAX);
  if (effects & ATOMIC_WRITES && flushed->count) clock_join(&sync_variable_at(object)->released, flushed);
}
