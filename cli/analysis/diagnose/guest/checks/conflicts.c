#include "conflicts.h"
#include "../base/recent.h"
#include "../base/report.h"
#include "../base/table.h"
#include "../order/lock-order.h"
#include "../order/scheduling.h"
#include "../order/strand.h"
#include "../order/sync-variables.h"
#include "heap/heap.h"

#define ACCESS_FIELDS(access, actor)                                                               \
  access.site, access.is_write, actor->thread, actor->number, actor->role, actor->construct,       \
      actor->locks & ATOMIC_LOCK, actor->locks > ATOMIC_LOCK

/* Whether the memory is per-thread, so that another thread doing this work would have used other
 * memory. */
static bool is_per_thread(address at, const struct actor *other) {
  if (other->thread != this_thread.id) return false;
  bool is_private = at < this_thread.context.strand->private_stack && at > address_of(__builtin_frame_address(0));
  return this_thread.uses_thread_identity || (is_private && other->role != ROLE_TASK);
}

static void report_pair(const char *kind, struct access past, struct access present) {
  const struct actor *first = &known_actors[past.actor], *second = &known_actors[present.actor];
  report_finding("\"kind\":\"%s\",\"accesses\":[" ACCESS_FORMAT "," ACCESS_FORMAT "]", kind,
                 ACCESS_FIELDS(past, first), ACCESS_FIELDS(present, second));
}

/* A pair of sites is reported once, and once more if it first came from one thread and now from two. */
static void report_race(struct access past, struct access present) {
  static struct table reported;
  range_generation++;
  const struct actor *first = &known_actors[past.actor], *second = &known_actors[present.actor];
  uint32_t lower = past.site < present.site ? past.site : present.site;
  uint8_t *most_threads = table_obtain(&reported, lower << 16 | (past.site ^ present.site ^ lower), 1);
  uint8_t threads = first->thread == second->thread ? 1 : 2;
  if (*most_threads >= threads) return;
  *most_threads = threads;
  report_pair("race", past, present);
  note_race_found();
}

/* Which of two protected accesses comes first is chance, so the host may try other orders. */
static void report_exchange(struct access past, struct access present) {
  static uint8_t is_reported[1 << 16];
  if (is_reported[past.site] && is_reported[present.site]) return;
  is_reported[past.site] = is_reported[present.site] = true;
  report_pair("exchange", past, present);
}

/* Reports a race between the two. If they conflict and are unordered, returns their common locks. */
static uint32_t compare(struct access past, struct access present, address at) {
  if (!past.actor || !present.actor || !(past.is_write || present.is_write) || happened_before(past.step)) return 0;
  const struct actor *other = &known_actors[past.actor];
  uint32_t common = other->locks & this_thread.locks;
  if (common) report_exchange(past, present);
  else if (!is_per_thread(at, other) && !is_flag(at)) report_race(past, present);
  return common;
}

/* Whether the current access may replace this one in a cell. An access under a lock does not replace
 * one without that lock, unless the older one happens before the whole team's work. */
static bool is_redundant(struct access past) {
  struct context context = this_thread.context;
  if (!past.step) return true;
  if (context.team && clock_find(context.member ? &context.member->at_barrier : &context.team->forked, past.step)) return true;
  return happened_before(past.step) && !(this_thread.locks & ~known_actors[past.actor].locks);
}

/* Whether a write that is being replaced is more useful to keep than the other access. */
static bool is_better_to_keep(struct access write, struct access other) {
  if (is_redundant(write)) return false;
  return !known_actors[write.actor].locks || known_actors[other.actor].locks || is_redundant(other);
}

void check_cell(struct cell *cell, address at, struct access access) {
  uint32_t writers_locks = compare(cell->write, access, at);
  uint32_t others_locks = compare(cell->earlier, access, at);
  if (access.is_write) {
    compare(cell->later, access, at);
    if (this_thread.locks && is_better_to_keep(cell->write, cell->earlier)) cell->earlier = cell->write;
    cell->write = access;
    return;
  }
  *(is_redundant(cell->earlier) ? &cell->earlier : &cell->later) = access;
  /* The value was passed under a lock, and the reader's next actions may depend on it. So here the
   * lock does order its holders. */
  if ((writers_locks | others_locks) > ATOMIC_LOCK) {
    acquire_from_locks(writers_locks | others_locks);
    refresh_fast_path();
  }
}
