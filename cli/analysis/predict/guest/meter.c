/* Reports the events that the shim does not see. The linker sends calls here with `--wrap`. */
#include "meter.h"
#include <errno.h>
#include <pthread.h>
#include <time.h>

METER(tick) void __meter_host_tick(void);
METER(poll) void __meter_host_poll(void);
METER(atomic) void __meter_host_atomic(host_address address);
METER(acquire) void __meter_host_acquire(host_address lock);
METER(release) void __meter_host_release(host_address lock);
METER(work_end) void __meter_host_work_end(int unused);

/* The instrumented code calls these three. */
__attribute__((used)) void __meter_tick(void) { __meter_host_tick(); }
__attribute__((used)) void __meter_poll(void) { __meter_host_poll(); }
__attribute__((used)) void __meter_atomic(host_address address) { __meter_host_atomic(address); }

/* The runtime runs the threads of a module with this export one at a time. */
HOST_EXPORT("omp_wasm_end_turn") void __meter_end_turn(void) {}

enum { FUTEX_WAIT = 0, FUTEX_PRIVATE = 128 };

/* A waiting thread must give up its turn. It runs again when the word has changed, so waking is not needed. */
long __wrap___linux_futex(int *word, int operation, int value, const struct timespec *timeout) {
  if ((operation & ~FUTEX_PRIVATE) != FUTEX_WAIT) return 0;
  double milliseconds = timeout ? timeout->tv_sec * 1e3 + timeout->tv_nsec / 1e6 : __builtin_inf();
  return __host_wait_long(to_host(word), value, milliseconds) ? 0 : -ETIMEDOUT;
}

/* The functions that these three replace do nothing else that matters to threads which run in turn. */
void __wrap___kmpc_for_static_fini(void *location, int thread) { __meter_host_work_end(0); }
void __wrap___kmpc_end_single(void *location, int thread) { __meter_host_work_end(0); }
void __wrap___kmpc_flush(void *location) { __meter_host_poll(); }

int __real_pthread_mutex_lock(pthread_mutex_t *), __real_pthread_mutex_unlock(pthread_mutex_t *);

int __wrap_pthread_mutex_lock(pthread_mutex_t *mutex) {
  __meter_host_acquire(to_host(mutex));
  return __real_pthread_mutex_lock(mutex);
}

int __wrap_pthread_mutex_unlock(pthread_mutex_t *mutex) {
  __meter_host_release(to_host(mutex));
  return __real_pthread_mutex_unlock(mutex);
}

/* All threads share one generator, behind a lock. */
#define WRAP_GENERATOR(type, name)                                                                 \
  type __real_##name(void);                                                                        \
  type __wrap_##name(void) {                                                                       \
    __meter_host_acquire(GENERATOR_LOCK);                                                          \
    type value = __real_##name();                                                                  \
    __meter_host_release(GENERATOR_LOCK);                                                          \
    return value;                                                                                  \
  }
WRAP_GENERATOR(int, rand)
WRAP_GENERATOR(long, random)
