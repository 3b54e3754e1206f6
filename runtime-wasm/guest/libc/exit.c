/* The ways in which a program ends. */
#include "host.h"
#include "libc.h"
#include "stdio_impl.h"
#include "streams.h"
#include "threads/thread.h"
#include "wasi.h"
#include <assert.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void no_handlers(void) {}
weak_alias(no_handlers, __funcs_on_exit);

/* musl's stdio refers to this symbol to link its flush at exit. Defining it here keeps that out,
 * as `exit` below does the flush. */
void __stdio_exit_needed(void) {}

/* Streams that only read are skipped: a thread that waits for input holds that lock for ever. */
static void flush_at_exit(FILE *stream) {
  if (stream->flags & F_NOWR) return;
  FFINALLOCK(stream);
  if (stream->wpos != stream->wbase) stream->write(stream, 0, 0);
}

void __flush_unless_busy(FILE *stream) {
  if (ftrylockfile(stream)) return;
  if (stream->wpos != stream->wbase) fflush(stream);
  funlockfile(stream);
}

_Noreturn long __linux_exit(int code) { __wasi_proc_exit(code & 0xff); }

_Noreturn void _exit(int code) { _Exit(code); }

_Noreturn void exit(int code) {
  __run_thread_local_destructors();
  __funcs_on_exit();
  for (FILE *stream = *__ofl_lock(); stream; stream = stream->next) flush_at_exit(stream);
  flush_at_exit(stdout);
  flush_at_exit(stderr);
  _Exit(code);
}

/* Called by the host after a trap, so that the last half of a line is not lost. */
HOST_EXPORT("omp_wasm_flush") void __flush_after_failure(void) {
  __set_stack_limit(0);
  __flush_unless_busy(stdout);
}

void __note(const char *text) { __host_note(to_host(text), strlen(text)); }

_Noreturn void __fail(const char *message) { __host_fail(to_host(message), strlen(message)); }

_Noreturn void abort(void) {
  raise(SIGABRT);
  __fail("abort() was called");
}

_Noreturn void __assert_fail(const char *test, const char *file, int line, const char *function) {
  char message[1024];
  snprintf(message, sizeof message, "assertion `%.400s` failed at %.200s:%d in %.300s", test, file,
           line, function);
  __fail(message);
}

/* The lowering step calls this when the stack pointer passes the limit. The host knows the name. */
__attribute__((used, noinline)) void __stack_overflow(void) { __builtin_trap(); }
