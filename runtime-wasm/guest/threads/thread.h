/* The record of a thread, and how a worker enters one. */
#pragma once
#include "pthread_impl.h"

enum { MAIN_THREAD_ID = 1 };

/* One heap block holds, from low to high: the stack, the thread-local data, and this record. */
struct thread {
  struct pthread posix;
  void *(*routine)(void *);
  void *argument;
  void *specific[PTHREAD_KEYS_MAX];
  struct thread *next_to_reap;
  char *stack_limit, *thread_locals;
  /* Set once the thread no longer touches the block. */
  volatile int gone;
  char is_c11, serves_openmp, has_begun;
};

struct thread *__create_main_thread(void);
/* Calls the routine. In a C++ program it also reports an exception that nothing caught. */
void __run_outermost(void (*routine)(void *), void *argument);
void __run_thread_local_destructors(void);
void __wasm_init_tls(void *thread_locals);
void __set_thread_locals(void *thread_locals);
void __set_stack_limit(void *limit);
void __set_stack_pointer(void *top);
void __adopt_thread(struct thread *thread);

/* Moves to the thread's own stack. The caller must have no frame in linear memory. */
static inline __attribute__((always_inline)) void enter_thread(struct thread *thread) {
  __set_stack_limit(0);
  __set_stack_pointer(thread->posix.stack);
  __set_stack_limit(thread->stack_limit);
  if (thread->has_begun) __set_thread_locals(thread->thread_locals);
  else __wasm_init_tls(thread->thread_locals);
  thread->has_begun = 1;
  __adopt_thread(thread);
}
