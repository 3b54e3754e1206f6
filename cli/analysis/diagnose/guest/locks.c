/* `critical` and locks. They keep accesses apart, but the order in which threads get one is luck, so
 * it orders nothing by itself. It does if a value passes under the lock (see conflicts.c), or if the
 * lock was taken before something that the next holder came after. */
#include "openmp.h"
#include "shadow.h"

/* Locks beyond this many share bits, which can hide a race. */
enum { LOCK_BITS = 31 };

struct lock {
  uint32_t bit, depth;
  bool is_initialised;
  struct watched_thread *holder;
  int holders_number;
  site taken_at;
  step taken;
  /* Of the latest section during which its holder passed knowledge on. */
  step long_section;
  struct clock after_long_section;
};

static struct table locks;
static struct clock released[1 + LOCK_BITS];
/* Those that also protect strands which do not hold them, and so must order their holders. */
static uint32_t ordering_locks;
static _Thread_local uint32_t held[1 + LOCK_BITS];

static struct lock *lock_at(host_address word) {
  struct lock *lock = table_obtain(&locks, word, sizeof *lock);
  if (!lock->bit) lock->bit = 1 + locks.count % LOCK_BITS;
  return lock;
}

void learn_from_locks(uint32_t bits) {
  for (bits &= ~ATOMIC_LOCK; bits; bits &= bits - 1) learn_from(&released[__builtin_ctz(bits)]);
}

void lend_locks(void) {
  ordering_locks |= this_thread.locks;
  learn_from_locks(this_thread.locks);
}

static void hold(uint32_t bit, int change) {
  held[bit] += change;
  this_thread.locks = held[bit] ? this_thread.locks | 1u << bit : this_thread.locks & ~(1u << bit);
  cool_state();
}

/* Giving way between two locks lets a thread that takes them in the other order show it. */
static void approach(struct lock *lock) {
  spend_fuel(LOCK_COST);
  if (this_thread.locks && lock->holder != &this_thread) offer_turn();
}

static void acquire(struct lock *lock) {
  if (lock->depth++) return;
  struct strand *strand = current_strand();
  /* Outside any unit, the thread may be fetching a workspace of its own. */
  if (strand->role == ROLE_THREAD) keep_units_in_order();
  lock->holder = &this_thread;
  lock->holders_number = strand->number;
  lock->taken_at = calling_site();
  lock->taken = strand->now ? strand->now : (strand->now = new_step());
  hold(lock->bit, 1);
  learn_from_locks(ordering_locks & 1u << lock->bit);
  if (clock_find(&strand->known, lock->long_section)) learn_from(&lock->after_long_section);
}

static void report_misuse(const char *misuse, const struct lock *lock) {
  if (!is_new_finding(LOCK_KEYS | calling_site())) return;
  report_finding("\"kind\":\"lock\",\"site\":%u,\"misuse\":\"%s\",\"number\":%d,\"holder\":%d,\"taken\":%u",
                 calling_site(), misuse, current_strand()->number, lock->holders_number,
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
    publish_to(&lock->after_long_section);
  }
  publish_to(&released[lock->bit]);
  if (lock->holder == &this_thread) hold(lock->bit, -1);
  lock->holder = 0;
}

#define TAKE(lock, wait) (approach(lock), wait, acquire(lock))

void WATCH(GOMP_critical_start)(void) { TAKE(lock_at(0), SHIM(GOMP_critical_start)()); }
void WATCH(GOMP_critical_end)(void) { release(lock_at(0)), SHIM(GOMP_critical_end)(); }
void WATCH(GOMP_critical_name_start)(host_address name) { TAKE(lock_at(name), SHIM(GOMP_critical_name_start)(name)); }
void WATCH(GOMP_critical_name_end)(host_address name) { release(lock_at(name)), SHIM(GOMP_critical_name_end)(name); }
void WATCH(GOMP_atomic_start)(void) { SHIM(GOMP_atomic_start)(), hold(0, 1); }
void WATCH(GOMP_atomic_end)(void) { hold(0, -1), SHIM(GOMP_atomic_end)(); }

/* To initialise a lock is to write it, and to use it is to read it. */
static struct lock *use(host_address word, bool is_write) {
  check_access(address_of(from_host(word)), sizeof(int), calling_site(), is_write);
  return lock_at(word);
}

static void initialise(struct lock *lock, host_address word, void (*clear)(host_address)) {
  clear(word);
  lock->is_initialised = true;
  lock->depth = lock->long_section = 0;
}

static struct lock *usable(host_address word, void (*clear)(host_address)) {
  struct lock *lock = use(word, false);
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
  void WATCH(omp_init_##kind)(host_address word) { initialise(use(word, true), word, clear_##kind); } \
                                                                                                   \
  void WATCH(omp_set_##kind)(host_address word) {                                                  \
    struct lock *lock = usable(word, clear_##kind);                                                \
    TAKE(lock, SHIM(omp_set_##kind)(word));                                                        \
  }                                                                                                \
                                                                                                   \
  void WATCH(omp_unset_##kind)(host_address word) {                                                \
    struct lock *lock = usable(word, clear_##kind);                                                \
    bool is_held = lock->depth;                                                                    \
    release(lock);                                                                                 \
    if (is_held) SHIM(omp_unset_##kind)(word);                                                     \
  }                                                                                                \
                                                                                                   \
  int WATCH(omp_test_##kind)(host_address word) {                                                  \
    struct lock *lock = usable(word, clear_##kind);                                                \
    int depth = SHIM(omp_test_##kind)(word);                                                       \
    if (depth) acquire(lock);                                                                      \
    else spend_fuel(10 * POLL_COST);                                                               \
    return depth;                                                                                  \
  }                                                                                                \
                                                                                                   \
  void __wrap_omp_destroy_##kind(void *word) { lock_at(to_host(word))->is_initialised = false; }

DEFINE_LOCK_ROUTINES(lock)
DEFINE_LOCK_ROUTINES(nest_lock)
