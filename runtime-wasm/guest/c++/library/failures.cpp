// How a C++ program fails: libc++'s last words become the host's crash report.
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cxxabi.h>
#include <exception>
#include <typeinfo>

extern "C" [[noreturn]] void __fail(const char *message);

namespace {

[[noreturn]] __attribute__((format(printf, 1, 0))) void fail_with(const char *format, va_list arguments) {
  char message[2048];
  vsnprintf(message, sizeof message, format, arguments);
  __fail(message);
}

} // namespace

extern "C" [[noreturn]] __attribute__((format(printf, 1, 2))) void __abort_message(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fail_with(format, arguments);
}

void std::__libcpp_verbose_abort(const char *format, ...) noexcept {
  va_list arguments;
  va_start(arguments, format);
  fail_with(format, arguments);
}

static thread_local void *latest_exception;

extern "C" int __raise_exception(void *exception);

extern "C" int _Unwind_RaiseException(void *exception) {
  latest_exception = exception;
  return __raise_exception(exception);
}

namespace {

[[noreturn]] void report_termination() {
  // On wasm, std::terminate is called without first catching the exception that led to it.
  if (std::uncaught_exceptions() > 0) abi::__cxa_begin_catch(latest_exception);
  const std::type_info *type = abi::__cxa_current_exception_type();
  if (!type) __fail("std::terminate was called; was a std::thread destroyed without join()?");
  const char *name = abi::__cxa_demangle(type->name(), nullptr, nullptr, nullptr);
  if (!name) name = type->name();
  try {
    throw;
  } catch (const std::exception &error) {
    __abort_message("uncaught exception of type %s\n  what(): %s", name, error.what());
  } catch (const char *text) {
    __abort_message("uncaught exception of type %s: %s", name, text);
  } catch (...) {
    __abort_message("uncaught exception of type %s", name);
  }
}

// Ahead of the program's own constructors, which may throw or set a handler themselves.
__attribute__((constructor(101))) void install_handler() { std::set_terminate(report_termination); }

} // namespace

// Wasm does not call std::terminate when nothing catches an exception, so each thread's first
// frame does. A program without C++ gets libc's plain version. `noexcept` would not do: it also
// stops the host's exception, by which `pthread_exit` leaves the thread's frames.
extern "C" void __run_outermost(void (*routine)(void *), void *argument) {
  try {
    routine(argument);
  } catch (...) {
    std::terminate();
  }
}
