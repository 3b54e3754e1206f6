/* Barriers, `single`, `masked`, `critical`, reductions, `flush` and `cancel`. */
#include "kmp.h"
#include "series.h"
#include <omp.h>
#include <string.h>

void __kmpc_barrier(CALLER) { __openmp_barrier(); }
int __kmpc_cancel_barrier(CALLER) { return SHIM(GOMP_barrier_cancel)(); }
void __kmpc_flush(void *location) { __atomic_thread_fence(__ATOMIC_SEQ_CST); }

int __kmpc_master(CALLER) { return own_number() == 0; }
void __kmpc_end_master(CALLER) {}
int __kmpc_masked(CALLER, int filter) { return own_number() == filter; }
void __kmpc_end_masked(CALLER) {}
int __kmpc_single(CALLER) { return SHIM(GOMP_single_start)(); }
void __kmpc_end_single(CALLER) {}

void __kmpc_copyprivate(CALLER, uint64_t size, void *data, void (*copy)(void *to, void *from),
                        int ran_single) {
  if (ran_single) {
    SHIM(GOMP_single_copy_end)(to_token(data));
  } else {
    void *sent = from_token(SHIM(single_copy_receive)());
    if (sent) copy(data, sent);
  }
  SHIM(GOMP_barrier)();
}

/* Called by each thread after a loop with `lastprivate(conditional:)`. `stamp` is zero, or one more
 * than the last iteration in which the thread assigned `copy`. Returns the team's highest stamp, and
 * gives `copy` the value that goes with it. */
uint64_t __omp_wasm_take_latest(void *copy, size_t size, uint64_t stamp) {
  struct assignment { uint64_t stamp; void *value; } first = {0, copy}, *latest = &first;
  if (SHIM(GOMP_single_start)()) SHIM(GOMP_single_copy_end)(to_token(latest));
  else latest = from_token(SHIM(single_copy_receive)());
  SHIM(GOMP_atomic_start)();
  if (latest && stamp > latest->stamp) *latest = (struct assignment){stamp, copy};
  SHIM(GOMP_atomic_end)();
  SHIM(GOMP_barrier)();
  if (latest && latest->stamp > stamp) {
    stamp = latest->stamp;
    memcpy(copy, latest->value, size);
  }
  SHIM(GOMP_barrier)();
  return stamp;
}

/* The variable that clang makes for `critical` without a name. */
extern __attribute__((weak)) char unnamed_critical[] __asm__(".gomp_critical_user_.var");

void __kmpc_critical(CALLER, char *name) { enter_critical(name == unnamed_critical ? 0 : name); }
void __kmpc_critical_with_hint(CALLER, char *name, int hint) { __kmpc_critical(location, thread, name); }
void __kmpc_end_critical(CALLER, char *name) { leave_critical(name == unnamed_critical ? 0 : name); }

/* An IR pass calls this in place of `__kmpc_reduce`: each thread adds its private copies to the
 * originals under one lock. clang adds any barrier itself. */
void __omp_wasm_reduce(void) { enter_atomic(); }
void __kmpc_end_reduce_nowait(CALLER, void *lock) { leave_atomic(); }
void __kmpc_end_reduce(CALLER, void *lock) { leave_atomic(); }

/* clang numbers the constructs from 1, in the order of the shim's bits. */
static int construct(int kind) { return CANCEL_PARALLEL << (kind - 1); }

int __kmpc_cancel(CALLER, int kind) { return SHIM(GOMP_cancel)(construct(kind), 1); }
int __kmpc_cancellationpoint(CALLER, int kind) { return SHIM(GOMP_cancellation_point)(construct(kind)); }
