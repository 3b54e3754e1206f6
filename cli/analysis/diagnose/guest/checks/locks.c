/* Tracks `critical` and OpenMP's locks, and reports their misuse. A lock excludes other holders, but
 * the order in which threads get it is chance, so it normally creates no happens-before order. It
 * does in two cases: if a value is passed under the lock (see conflicts.c), and if taking the lock
 * already happens before the next holder takes it. */
#include "../base/report.h"
#include "../base/table.h"
#include "../order/lock-order.h"
#include "../order/scheduling.h"
#include "../order/strand.h"
#include "../order/thread-order.h"
#include "../order/worksharing.h"
#include "accesses.h"

struct lock {
  /* `bit` is the one that stands for it while it is held. */
  uint32_t number, bit, depth;
  bool is_initialised;
  struct thread_state *holder;
  int holder_number;
  site taken_at;
  step taken;
  /* The start of the latest critical section in which the holder synchronised with another strand,
   * and the clock at its end. */
  step long_section;
  struct clock after_long_section;
};

enum { TEAM_STRIDE = 7 };
int omp_get_team_num(void);

static struct table locks;
static _Thread_local uint32_t held[1 + LOCK_BITS];

static struct lock *lock_at(host_address word) {
  struct lock *lock = table_obtain(&locks, word, sizeof *lock);
  if (!lock->number) lock->number = locks.count;
  return lock;
}

static void count_held(uint32_t bit, int change) {
  held[bit] += change;
  this_thread.locks = held[bit] ? this_thread.locks | 1u << bit : this_thread.locks & ~(1u << bit);
  invalidate_fast_path();
}

/* Yielding between two locks exposes a deadlock with a thread that takes them in the other order. */
static void before_acquire(struct lock *lock) {
  spend_fuel(LOCK_COST);
  if (this_thread.locks && lock->holder != &this_thread) yield_early();
  else interleave();
}

static void acquire(struct lock *lock) {
  if (lock->depth++) return;
  struct strand *strand = current_strand();
  /* Outside a unit, the thread may be taking the lock to claim per-thread scratch memory. */
  if (strand->role == ROLE_THREAD) keep_units_in_order();
  lock->holder = &this_thread;
  lock->holder_number = strand->number;
  lock->taken_at = calling_site();
  lock->taken = strand->now ? strand->now : (strand->now = new_step());
  /* A lock excludes only the threads of one team of `teams`, so each team sees another lock. */
  lock->bit = 1 + (lock->number + TEAM_STRIDE * omp_get_team_num()) % LOCK_BITS;
  count_held(lock->bit, 1);
  acquire_from_locks(ordering_locks & 1u << lock->bit);
  if (clock_find(&strand->clock, lock->long_section)) acquire_from(&lock->after_long_section);
}

static void report_misuse(const char *misuse, const struct lock *lock) {
  if (!is_new_finding(LOCK_KEYS | calling_site())) return;
  report_finding("\"kind\":\"lock\",\"site\":%u,\"misuse\":\"%s\",\"number\":%d,\"holder\":%d,\"taken\":%u",
                 calling_site(), misuse, current_strand()->number, lock->holder_number,
                 lock->depth ? lock->taken_at : 0);
}

static void release(struct lock *lock) {
  if (!lock->depth) return report_misuse("free", lock);
  if (lock->holder != &this_thread) {
    report_misuse("foreign", lock);
    ordering_locks |= 1u << lock->bit;
  }
  if (--lock->depth) return;
  if (current_strand()->now != lock->taken) {
    lock->long_section = lock->taken;
    release_to(&lock->after_long_section);
  }
  release_to(&released_by_lock[lock->bit]);
  if (lock->holder == &this_thread) count_held(lock->bit, -1);
  lock->holder = 0;
}

#define TAKE(lock, wait) (before_acquire(lock), wait, acquire(lock))

void INTERCEPT(GOMP_critical_start)(void) { TAKE(lock_at(0), SHIM(GOMP_critical_start)()); }
void INTERCEPT(GOMP_critical_end)(void) { release(lock_at(0)), SHIM(GOMP_critical_end)(); }
void INTERCEPT(GOMP_critical_name_start)(host_address name) { TAKE(lock_at(name), SHIM(GOMP_critical_name_start)(name)); }
void INTERCEPT(GOMP_critical_name_end)(host_address name) { release(lock_at(name)), SHIM(GOMP_critical_name_end)(name); }
void INTERCEPT(GOMP_atomic_start)(void) { SHIM(GOMP_atomic_start)(), count_held(0, 1); }
void INTERCEPT(GOMP_atomic_end)(void) { count_held(0, -1), SHIM(GOMP_atomic_end)(); }

/* Initialising a lock counts as a write of it, and using it as a read. */
static struct lock *access_lock(host_address word, bool is_write) {
  check_access(address_of(from_host(word)), sizeof(int), calling_site(), is_write);
  return lock_at(word);
}

static void initialise(struct lock *lock, host_address word, void (*clear)(host_address)) {
  clear(word);
  lock->is_initialised = true;
  lock->depth = lock->long_section = 0;
}

static struct lock *initialised_lock(host_address word, void (*clear)(host_address)) {
  struct lock *lock = access_lock(word, false);
  if (!lock->is_initialised) report_misuse("uninitialised", lock), initialise(lock, word, clear);
  return lock;
}

#define DEFINE_LOCK_ROUTINES(kind)                                                                 \
  IMPORT(void, omp_init_##kind)(host_address word);                                                \
  IMPORT(void, omp_set_##kind)(host_address word);                                                 \
  IMPORT(void, omp_unset_##kind)(host_address word);                                               \
  IMPORT(int, omp_test_##kind)(host_address word);                                                 \
  static void clear_##kind(host_address word) { SHIM(omp_init_##kind)(word); }                     \
                                                                                                   \
  void INTERCEPT(omp_init_##kind)(host_address word) { initialise(access_lock(word, true), word, clear_##kind); } \
                                                                                                   \
  void INTERCEPT(omp_set_##kind)(host_address word) {                                                  \
    struct lock *lock = initialised_lock(word, clear_##kind);                                                \
    TAKE(lock, SHIM(omp_set_##kind)(word));                                                        \
  }                                                                                                \
                                                                                                   \
  void INTERCEPT(omp_unset_##kind)(host_address word) {                                                \
    struct lock *lock = initialised_lock(word, clear_##kind);                                                \
    bool is_held = lock->depth;                                                                    \
    release(lock);                                                                                 \
    if (is_held) SHIM(omp_unset_##kind)(word);                                                     \
  }                                                                                                \
                                                                                                   \
  int INTERCEPT(omp_test_##kind)(host_address word) {                                                  \
    struct lock *lock = initialised_lock(word, clear_##kind);                                                \
    int depth = SHIM(omp_test_##kind)(word);                                                       \
    if (depth) acquire(lock);                                                                      \
    else spend_fuel(10 * POLL_COST);                                                               \
    return depth;                                                                                  \
  }                                                                                                \
                                                                                                   \
  void __wrap_omp_destroy_##kind(void *word) { lock_at(to_host(word))->is_initialised = false; }

DEFINE_LOCK_ROUTINES(lock)
DEFINE_LOCK_ROUTINES(nest_lock)
