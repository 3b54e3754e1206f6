/* Order that passes through a variable: atomic operations, and flags between `flush`es. */
#include "openmp.h"
#include "shadow.h"

enum { REMEMBERED_FLUSHES = 8 };

struct signal {
  struct clock released;
  bool is_flag;
};

/* What a thread knew at its latest flushes. */
struct flushes {
  uint32_t count;
  struct flush {
    step next;
    struct clock known;
  } latest[REMEMBERED_FLUSHES];
};

static struct table signals, flushes_by_thread;

static struct signal *signal_at(const volatile void *object) {
  return table_obtain(&signals, address_of(object), sizeof(struct signal));
}

void acquire_at(const volatile void *object) {
  struct signal *signal = table_find(&signals, address_of(object));
  if (signal) learn_from(&signal->released);
}

void release_at(const volatile void *object) { publish_to(&signal_at(object)->released); }

bool is_flag(address at) {
  struct signal *signal = table_find(&signals, at);
  return signal && signal->is_flag;
}

void __diagnose_flush(void) {
  spend_fuel(LOCK_COST);
  struct flushes *flushes = table_obtain(&flushes_by_thread, current_actor().thread, sizeof *flushes);
  struct flush *flush = &flushes->latest[flushes->count++ % REMEMBERED_FLUSHES];
  flush->known.count = 0;
  publish_to(&flush->known);
  flush->next = current_strand()->now = new_step();
}

/* What the thread had flushed when it did that step. For a step too long ago, somewhat more. */
static const struct clock *flushed_before(uint32_t thread, step done) {
  static const struct clock nothing;
  struct flushes *flushes = table_find(&flushes_by_thread, thread);
  for (uint32_t age = 1; flushes && age <= flushes->count; age++) {
    struct flush *flush = &flushes->latest[(flushes->count - age) % REMEMBERED_FLUSHES];
    if (flush->next <= done || age == REMEMBERED_FLUSHES) return &flush->known;
  }
  return &nothing;
}

static void learn_from_flag(void *flag) {
  struct access write = last_write_at(address_of(flag));
  struct actor writer = known_actors[write.actor];
  learn_from(flushed_before(writer.thread, write.step));
  learn_from_locks(writer.locks);
  acquire_at(flag);
}

/* A read on which a loop with a `flush` waits. */
void __diagnose_read_flag(void *flag, size_t size, site site) {
  spend_fuel(POLL_COST);
  signal_at(flag)->is_flag = true;
  check_access(address_of(flag), size, site, false);
  learn_from_flag(flag);
  if (current_strand()->role == ROLE_THREAD) keep_units_in_order();
}

void __diagnose_atomic(void *object, size_t size, site site, int effects) {
  spend_fuel(ATOMIC_COST);
  if (effects & ATOMIC_READS) acquire_at(object);
  /* Once a thread has waited for a signal, it may well read it plainly. */
  struct signal *awaited = effects == ATOMIC_READS ? table_find(&signals, address_of(object)) : 0;
  if (awaited) awaited->is_flag = true;
  if (current_strand()->role == ROLE_THREAD) keep_units_in_order();

  uint32_t locks = this_thread.locks;
  this_thread.locks |= ATOMIC_LOCK;
  cool_state();
  check_access(address_of(object), size, site, effects & ATOMIC_WRITES);
  this_thread.locks = locks;
  cool_state();

  if (effects & ATOMIC_RELEASES) return release_at(object);
  const struct clock *flushed = flushed_before(this_thread.id, UINT32_MAX);
  if (effects & ATOMIC_WRITES && flushed->count) clock_join(&signal_at(object)->released, flushed);
}
