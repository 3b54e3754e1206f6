/* Wraps one-time initialisation and `throw` in the C++ library, which is not instrumented. */
#include "../order/sync-variables.h"
#include "variables.h"

WRAP(int, __cxa_guard_acquire, void *guard) {
  int must_initialise = __real___cxa_guard_acquire(guard);
  acquire_at(guard);
  return must_initialise;
}

WRAP(void, __cxa_guard_release, void *guard) {
  release_at(guard);
  __real___cxa_guard_release(guard);
}

/* std::call_once */
WRAP(void, _ZNSt3__111__call_onceERVmPvPFvS2_E, void *flag, void *argument, void (*routine)(void *)) {
  __real__ZNSt3__111__call_onceERVmPvPFvS2_E(flag, argument, routine);
  release_at(flag);
  acquire_at(flag);
}

WRAP(void, __cxa_throw, void *exception, void *type, void *destroy) {
  __diagnose_remove_redzones();
  __real___cxa_throw(exception, type, destroy);
}
