/* Creating, ending and joining threads, on wasi-threads. */
#include "heap/heap.h"
#include "host.h"
#include "libc/memory-size.h"
#include "lock.h"
#include "thread.h"
#include "wasi.h"
#include <string.h>

enum {
  /* Room beyond the stated size, so that a local array of exactly that size still fits. */
  STACK_EXTRA = 256 << 10,
  /* Below the limit: small leaf frames are not checked, and a crash still flushes its output. */
  STACK_RESERVE = 8 << 10,
};

_Thread_local struct __pthread *__current_thread;
unsigned __default_stacksize, __default_guardsize;

static volatile int list_lock[1];
static struct thread *main_thread, *detached_threads;
static volatile int running_user_threads;

static void nothing(void) {}
weak_alias(nothing, __pthread_tsd_run_dtors);
weak_alias(nothing, __run_thread_local_destructors);
weak_alias(nothing, __openmp_thread_ends);

weak void __run_outermost(void (*routine)(void *), void *argument) { routine(argument); }

void __tl_lock(void) { LOCK(list_lock); }
void __tl_unlock(void) { UNLOCK(list_lock); }

static char *align_up(char *address, size_t alignment) {
  return address + (-(size_t)address & (alignment - 1));
}

/* clang 21 crashes when it has to merge two uses of these builtins. */
__attribute__((noinline)) static size_t tls_size(void) { return __builtin_wasm_tls_size(); }
__attribute__((noinline)) static size_t tls_alignment(void) { return __builtin_wasm_tls_align(); }

static struct thread *allocate_thread(size_t stack_size) {
  size_t alignment = tls_alignment() > 64 ? tls_alignment() : 64;
  size_t whole_stack = STACK_RESERVE + stack_size + STACK_EXTRA;
  if (stack_size > UINT32_MAX) return 0;
  size_t size = whole_stack + tls_size() + sizeof(struct thread) + 2 * alignment;
  __heap_exempt(size);
  char *block = __heap_allocate(size, 0);
  if (!block) {
    __heap_exempt(-size);
    return 0;
  }

  char *stack_top = align_up(block + whole_stack, alignment);
  struct thread *thread = (void *)align_up(stack_top + tls_size(), alignment);
  memset(thread, 0, sizeof *thread);
  thread->thread_locals = stack_top;
  thread->stack_limit = block + STACK_RESERVE;
  pthread_t posix = thread->posix.self = &thread->posix;
  posix->map_base = (unsigned char *)block;
  posix->map_size = size;
  posix->stack = stack_top;
  posix->stack_size = stack_size;
  posix->tsd = thread->specific;
  posix->locale = &libc.global_locale;
  posix->robust_list.head = &posix->robust_list.head;
  posix->detach_state = DT_JOINABLE;
  return thread;
}

struct thread *__create_main_thread(void) {
  __default_stacksize = __host_stack_size();
  main_thread = allocate_thread(__default_stacksize);
  if (!main_thread) __fail("out of memory: there is no room for the main thread's stack");
  main_thread->posix.tid = MAIN_THREAD_ID;
  main_thread->posix.next = main_thread->posix.prev = &main_thread->posix;
  return main_thread;
}

__attribute__((noinline)) void __adopt_thread(struct thread *thread) {
  __current_thread = &thread->posix;
}

static void link_thread(pthread_t thread) {
  __tl_lock();
  thread->prev = &main_thread->posix;
  thread->next = main_thread->posix.next;
  thread->next->prev = thread->prev->next = thread;
  __tl_unlock();
}

static void release_thread(struct thread *thread) {
  __tl_lock();
  thread->posix.next->prev = thread->posix.prev;
  thread->posix.prev->next = thread->posix.next;
  __tl_unlock();
  __heap_exempt(-thread->posix.map_size);
  __heap_release(thread->posix.map_base);
}

/* A thread cannot free the stack that it is running on, so the next pthread_create does it. */
static void reap_detached_threads(void) {
  for (;;) {
    __tl_lock();
    struct thread **link = &detached_threads;
    while (*link && !(*link)->gone) link = &(*link)->next_to_reap;
    struct thread *found = *link;
    if (found) *link = found->next_to_reap;
    __tl_unlock();
    if (!found) return;
    release_thread(found);
  }
}

int pthread_detach(pthread_t posix) {
  struct thread *thread = (struct thread *)posix;
  if (a_cas(&posix->detach_state, DT_JOINABLE, DT_DETACHED) != DT_JOINABLE) return EINVAL;
  if (thread == main_thread) return 0;
  __tl_lock();
  thread->next_to_reap = detached_threads;
  detached_threads = thread;
  __tl_unlock();
  return 0;
}
weak_alias(pthread_detach, thrd_detach);

static int start_thread(struct thread *thread) {
  if (!thread->serves_openmp) a_inc(&running_user_threads);
  int id = __wasi_thread_spawn(to_host(thread));
  if (id > 0) return 0;
  if (!thread->serves_openmp) a_dec(&running_user_threads);
  release_thread(thread);
  return EAGAIN;
}

int __pthread_create(pthread_t *restrict result, const pthread_attr_t *restrict attributes,
                     void *(*routine)(void *), void *restrict argument) {
  int is_c11 = attributes == __ATTRP_C11_THREAD;
  if (is_c11) attributes = 0;
  reap_detached_threads();
  struct thread *thread = allocate_thread(attributes ? attributes->_a_stacksize : __default_stacksize);
  if (!thread) return EAGAIN;
  thread->routine = routine;
  thread->argument = argument;
  thread->is_c11 = is_c11;
  *result = &thread->posix;
  link_thread(&thread->posix);
  int error = start_thread(thread);
  if (!error && attributes && attributes->_a_detach) pthread_detach(&thread->posix);
  return error;
}
weak_alias(__pthread_create, pthread_create);

void *__prepare_openmp_thread(void *(*routine)(void *), void *argument, size_t stack_size) {
  struct thread *thread = allocate_thread(stack_size);
  if (!thread) return 0;
  thread->routine = routine;
  thread->argument = argument;
  thread->serves_openmp = 1;
  link_thread(&thread->posix);
  return thread;
}

int __create_openmp_thread(void *(*routine)(void *), void *argument, size_t stack_size) {
  struct thread *thread = __prepare_openmp_thread(routine, argument, stack_size);
  return thread ? start_thread(thread) : ENOMEM;
}

int __pthread_join(pthread_t posix, void **result) {
  struct thread *thread = (struct thread *)posix;
  if (posix == __pthread_self()) return EDEADLK;
  if (posix->detach_state == DT_DETACHED) return EINVAL;
  __wait(&thread->gone, 0, 0, 1);
  if (result) *result = posix->result;
  if (thread != main_thread) release_thread(thread);
  return 0;
}
weak_alias(__pthread_join, pthread_join);

__attribute__((noinline)) static void clean_up_thread(void) {
  __run_thread_local_destructors();
  __pthread_tsd_run_dtors();
  __openmp_thread_ends();
  __heap_release_thread_cache();
  a_dec(&running_user_threads);
  __wake(&running_user_threads, 1, 1);
}

/* Whoever sees `gone` may free the block, so nothing here uses the stack after setting it. */
HOST_EXPORT("omp_wasm_thread_left") void __finish_thread(void) {
  struct thread *thread = (struct thread *)__pthread_self();
  clean_up_thread();
  a_store(&thread->gone, 1);
  __builtin_wasm_memory_atomic_notify((int *)&thread->gone, INT_MAX);
}

static void run_routine(void *record) {
  struct thread *thread = record;
  thread->posix.result = thread->is_c11
                             ? (void *)(long)((int (*)(void *))(void *)thread->routine)(thread->argument)
                             : thread->routine(thread->argument);
}

/* Makes the worker this thread, which must have no frames that it will return to. */
HOST_EXPORT("omp_wasm_switch_thread") void __switch_thread(int id, host_address record) {
  struct thread *thread = from_host(record);
  refresh_memory_size(thread + 1);
  thread->posix.tid = MAIN_THREAD_ID + id;
  enter_thread(thread);
}

HOST_EXPORT("wasi_thread_start") void __start_thread(int id, host_address record) {
  __switch_thread(id, record);
  __run_outermost(run_routine, from_host(record));
  __finish_thread();
}

_Noreturn void __pthread_exit(void *result) {
  pthread_t self = __pthread_self();
  self->result = result;
  self->canceldisable = 1;
  while (self->cancelbuf) {
    struct __ptcb *handler = self->cancelbuf;
    self->cancelbuf = handler->__next;
    handler->__f(handler->__x);
  }
  if (self != &main_thread->posix) __host_leave_thread();

  a_store(&main_thread->gone, 1);
  __wake(&main_thread->gone, -1, 1);
  for (int running; (running = running_user_threads);) __futexwait(&running_user_threads, running, 1);
  exit(0);
}
weak_alias(__pthread_exit, pthread_exit);
