/* The order that POSIX, C11 and C++ threads give, and waits that let the other threads run. */
#include "../base/records.h"
#include "../base/table.h"
#include "lock-order.h"
#include "scheduling.h"
#include "strand.h"
#include "sync-variables.h"
#include "host.h"
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <threads.h>

enum { FUTEX_WAIT = 0, FUTEX_PRIVATE = 128 };

/* A wake does nothing, because the host itself checks the word of each waiting thread. */
long __wrap___linux_futex(int *word, int operation, int value, const struct timespec *timeout) {
  if ((operation & ~FUTEX_PRIVATE) != FUTEX_WAIT) return 0;
  double milliseconds = timeout ? timeout->tv_sec * 1e3 + timeout->tv_nsec / 1e6 : __builtin_inf();
  return __host_wait_long(to_host(word), value, milliseconds) ? 0 : -ETIMEDOUT;
}

struct start {
  void *(*routine)(void *);
  void *argument;
  struct strand *strand;
};

/* Each thread's strand, by its handle. The strand is kept until the thread is joined. */
static struct table started;

static struct start *new_start(void *routine, void *argument) {
  struct start *start = new_record(sizeof *start);
  *start = (struct start){routine, argument, new_strand(ROLE_PTHREAD, calling_site())};
  make_held_locks_ordering();
  release_to(&start->strand->clock);
  count_concurrent(1);
  return start;
}

static struct start begin_thread(void *record) {
  struct start start = *(struct start *)record;
  __libc_free(record);
  *(struct strand **)table_obtain(&started, address_of(pthread_self()), sizeof start.strand) = start.strand;
  switch_context((struct context){.strand = start.strand});
  return start;
}

static void *run_posix(void *record) {
  struct start start = begin_thread(record);
  return start.routine(start.argument);
}

static int run_c11(void *record) {
  struct start start = begin_thread(record);
  return ((thrd_start_t)(void *)start.routine)(start.argument);
}

static int joined(int error, pthread_t thread) {
  struct strand **kept = error ? 0 : table_find(&started, address_of(thread));
  if (!kept || !*kept) return error;
  if ((*kept)->now) clock_add(&(*kept)->clock, (*kept)->now, (*kept)->now);
  acquire_from(&(*kept)->clock);
  drop_strand(*kept);
  *kept = 0;
  count_concurrent(-1);
  return 0;
}

WRAP(int, pthread_create, pthread_t *thread, const pthread_attr_t *attributes, void *(*routine)(void *), void *argument) {
  return __real_pthread_create(thread, attributes, run_posix, new_start(routine, argument));
}

WRAP(int, thrd_create, thrd_t *thread, thrd_start_t routine, void *argument) {
  return __real_thrd_create(thread, run_c11, new_start(routine, argument));
}

WRAP(int, pthread_join, pthread_t thread, void **result) { return joined(__real_pthread_join(thread, result), thread); }
WRAP(int, thrd_join, thrd_t thread, int *result) { return joined(__real_thrd_join(thread, result), (pthread_t)thread); }

static int acquired(int error, void *object) {
  if (error) spend_fuel(POLL_COST);
  else acquire_at(object);
  return error;
}

typedef const struct timespec *deadline;

#define ACQUIRES(name) WRAP(int, name, void *object) { return spend_fuel(LOCK_COST), acquired(__real_##name(object), object); }
#define ACQUIRES_BY(name) WRAP(int, name, void *object, deadline time) { return acquired(__real_##name(object, time), object); }
#define RELEASES(name) WRAP(int, name, void *object) { return release_at(object), __real_##name(object); }

ACQUIRES(pthread_mutex_lock) ACQUIRES(pthread_mutex_trylock) ACQUIRES_BY(pthread_mutex_timedlock) RELEASES(pthread_mutex_unlock)
ACQUIRES(pthread_rwlock_rdlock) ACQUIRES(pthread_rwlock_tryrdlock) ACQUIRES(pthread_rwlock_wrlock)
ACQUIRES(pthread_rwlock_trywrlock) RELEASES(pthread_rwlock_unlock)
ACQUIRES(pthread_spin_trylock) RELEASES(pthread_spin_unlock)
ACQUIRES(sem_wait) ACQUIRES(sem_trywait) ACQUIRES_BY(sem_timedwait) RELEASES(sem_post)
ACQUIRES(mtx_lock) ACQUIRES(mtx_trylock) RELEASES(mtx_unlock)

int __wrap_pthread_spin_lock(void *lock) {
  while (__wrap_pthread_spin_trylock(lock)) yield_thread();
  return 0;
}

static int reacquired(int result, void *object) { return acquire_at(object), result; }

#define WAITS(object, call) (release_at(object), reacquired(call, object))

WRAP(int, pthread_cond_wait, void *condition, void *mutex) { return WAITS(mutex, __real_pthread_cond_wait(condition, mutex)); }
WRAP(int, cnd_wait, void *condition, void *mutex) { return WAITS(mutex, __real_cnd_wait(condition, mutex)); }
WRAP(int, pthread_barrier_wait, void *barrier) { return WAITS(barrier, __real_pthread_barrier_wait(barrier)); }

WRAP(int, pthread_cond_timedwait, void *condition, void *mutex, deadline time) {
  return WAITS(mutex, __real_pthread_cond_timedwait(condition, mutex, time));
}

/* The thread that ran the routine returns here before any other runs, so its release comes first. */
WRAP(int, pthread_once, void *once, void (*routine)(void)) {
  int error = __real_pthread_once(once, routine);
  return WAITS(once, error);
}
