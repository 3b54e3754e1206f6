/* The futex on which musl builds its mutexes, conditions and semaphores. */
#include "futex.h"
#include "host.h"
#include "libc/memory-size.h"
#include "linux-calls.h"
#include <errno.h>
#include <stdint.h>
#include <time.h>

enum { WAIT_WOKEN, WAIT_VALUE_DIFFERS, WAIT_TIMED_OUT };

/* A few microseconds, which is less than waiting and waking take. */
enum { POLLS_BEFORE_WAITING = 4000 };

/* After this long the host is told, so that it can see a deadlock. */
enum { SHORT_WAIT_NANOSECONDS = 100000000 };

static int64_t nanoseconds(const struct timespec *timeout) {
  if (!timeout || timeout->tv_sec > UINT32_MAX) return -1;
  return timeout->tv_sec * 1000000000 + timeout->tv_nsec;
}

/* A separate function, as Node 20's baseline compiler can lose a local variable across this
 * instruction. */
__attribute__((noinline)) static int wait_while(int *word, int value, int64_t nanoseconds) {
  return __builtin_wasm_memory_atomic_wait32(word, value, nanoseconds);
}

long __linux_futex(int *word, int operation, int value, const struct timespec *timeout) {
  refresh_memory_size(word + 1);
  switch (operation & ~FUTEX_PRIVATE) {
  case FUTEX_WAIT: {
    for (int spin = 0; spin < POLLS_BEFORE_WAITING; spin++) {
      if (__atomic_load_n(word, __ATOMIC_RELAXED) != value) return -EAGAIN;
    }
    /* The time limit is by the program's clock, which only the host has. */
    int64_t limit = nanoseconds(timeout);
    if (limit >= 0) return __host_wait_long(to_host(word), value, limit / 1e6) ? 0 : -ETIMEDOUT;
    int outcome = wait_while(word, value, SHORT_WAIT_NANOSECONDS);
    if (outcome == WAIT_TIMED_OUT) __host_wait_long(to_host(word), value, __builtin_inf());
    return outcome == WAIT_VALUE_DIFFERS ? -EAGAIN : 0;
  }
  case FUTEX_WAKE: return __builtin_wasm_memory_atomic_notify(word, value);
  /* Waiters cannot be moved to another word. Waking them is as correct, only slower. */
  case FUTEX_REQUEUE: return __builtin_wasm_memory_atomic_notify(word, INT32_MAX);
  default: return -ENOSYS;
  }
}
