/* Whether two accesses to one piece of memory are a data race. */
#include "heap/heap.h"
#include "openmp.h"
#include "shadow.h"

#define ACCESS_FORMAT "{\"site\":%u,\"isWrite\":%u,\"thread\":%u,\"number\":%u,\"role\":%u,\"construct\":%u,\"isAtomic\":%u,\"isLocked\":%u}"
#define ACCESS_FIELDS(access, actor)                                                               \
  access.site, access.is_write, actor->thread, actor->number, actor->role, actor->construct,       \
      actor->locks & ATOMIC_LOCK, actor->locks > ATOMIC_LOCK

/* Had another thread done this work, it would have used memory of its own. */
static bool is_threads_own(address at, const struct actor *other) {
  if (other->thread != this_thread.id) return false;
  bool is_private = at < this_thread.context.strand->private_stack && at > address_of(__builtin_frame_address(0));
  return this_thread.knows_itself || (is_private && other->role != ROLE_TASK);
}

/* A pair of sites is reported again when two threads really make it. */
static void report_race(struct access past, struct access present, address at) {
  static struct table reported;
  const struct actor *first = &known_actors[past.actor], *second = &known_actors[present.actor];
  uint32_t lower = past.site < present.site ? past.site : present.site;
  uint8_t *most_threads = table_obtain(&reported, lower << 16 | (past.site ^ present.site ^ lower), 1);
  uint8_t threads = first->thread == second->thread ? 1 : 2;
  if (*most_threads >= threads) return;
  *most_threads = threads;
  report_finding("\"kind\":\"race\",\"isStatic\":%d,\"accesses\":[" ACCESS_FORMAT "," ACCESS_FORMAT "]",
                 at < address_of(__heap_base), ACCESS_FIELDS(past, first), ACCESS_FIELDS(present, second));
  note_race_found();
}

/* Returns the locks that keep the two apart, if nothing orders them. */
static uint32_t compare(struct access past, struct access present, address at) {
  if (!past.actor || !present.actor || !(past.is_write || present.is_write) || knows_step(past.step)) return 0;
  const struct actor *other = &known_actors[past.actor];
  uint32_t common = other->locks & this_thread.locks;
  if (!common && !is_threads_own(at, other) && !is_flag(at)) report_race(past, present, at);
  return common;
}

/* Unless the whole team knows of it, an access without a lock is not replaced by one under a lock. */
static bool is_redundant(struct access past) {
  struct context context = this_thread.context;
  if (!past.step) return true;
  if (context.team && clock_find(context.member ? &context.member->common : &context.team->forked, past.step)) return true;
  return knows_step(past.step) && !(this_thread.locks & ~known_actors[past.actor].locks);
}

static bool says_more(struct access write, struct access other) {
  if (is_redundant(write)) return false;
  return !known_actors[write.actor].locks || known_actors[other.actor].locks || is_redundant(other);
}

void judge_access(struct cell *cell, address at, struct access access) {
  uint32_t writers_locks = compare(cell->write, access, at);
  uint32_t others_locks = compare(cell->earlier, access, at);
  if (access.is_write) {
    compare(cell->later, access, at);
    if (this_thread.locks && says_more(cell->write, cell->earlier)) cell->earlier = cell->write;
    cell->write = access;
    return;
  }
  *(is_redundant(cell->earlier) ? &cell->earlier : &cell->later) = access;
  /* What the reader does next may depend on what it read, so here the sections' order counts. */
  if ((writers_locks | others_locks) > ATOMIC_LOCK) {
    learn_from_locks(writers_locks | others_locks);
    warm_state();
  }
}
