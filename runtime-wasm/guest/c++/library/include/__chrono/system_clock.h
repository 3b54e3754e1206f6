// Stands in for libc++'s header, whose clock counts microseconds. Programs written for g++ take
// `(end - start).count()` to be nanoseconds. libc++ itself is built with this header too.
#pragma once
#include <__chrono/duration.h>
#include <__chrono/time_point.h>
#include <ctime>

_LIBCPP_BEGIN_NAMESPACE_STD
namespace chrono {

struct system_clock {
  using duration = nanoseconds;
  using rep = nanoseconds::rep;
  using period = nanoseconds::period;
  using time_point = chrono::time_point<system_clock>;
  static _LIBCPP_CONSTEXPR const bool is_steady = false;

  static time_point now() _NOEXCEPT;
  static time_point from_time_t(time_t) _NOEXCEPT;
  static time_t to_time_t(const time_point &) _NOEXCEPT;
};

#if __cplusplus >= 202002L
template <class _Unit> using sys_time = time_point<system_clock, _Unit>;
using sys_days = sys_time<days>;
using sys_seconds = sys_time<seconds>;
#endif

} // namespace chrono
_LIBCPP_END_NAMESPACE_STD
