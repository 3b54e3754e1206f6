// libc++ reads letters into a real number in case it is hexadecimal, and then fails. g++ stops at them.
#pragma once
#include <__config>

_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

// Whether __next is a letter that cannot follow the characters read so far.
inline bool __ends_real(wchar_t __next, const char *__first, const char *__last) {
  const wchar_t __letter = __next | 0x20;
  if (__letter != 'e') return __letter >= 'a' && __letter <= 'z';
  bool __has_digit = false;
  for (; __first != __last; ++__first) {
    if ((*__first | 0x20) == 'e') return true;
    __has_digit |= *__first >= '0' && *__first <= '9';
  }
  return !__has_digit;
}

} // namespace __gnu
_LIBCPP_END_NAMESPACE_STD
