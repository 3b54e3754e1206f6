// Uniform numbers from an engine, as g++'s library draws them. All else that is random builds on these.
#pragma once
#include <__config>
#include <__type_traits/common_type.h>
#include <__type_traits/make_unsigned.h>
#include <cstdint>
#include <limits>

_LIBCPP_PUSH_MACROS
#include <__undef_macros>
_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

// Lemire, "Fast Random Integer Generation in an Interval" (2019). The engine fills a whole _Word.
template <class _Word, class _DoubleWord, class _Engine> _Word __multiply_and_shift(_Engine &__engine, _Word __count) {
  for (;;) {
    const _DoubleWord __product = _DoubleWord(__engine()) * __count;
    const _Word __fraction = _Word(__product);
    if (__fraction >= __count || __fraction >= _Word(-__count) % __count)
      return _Word(__product >> numeric_limits<_Word>::digits);
  }
}

// From 0 to __top, both included. _Unsigned is at least as wide as the engine's numbers.
template <class _Unsigned, class _Engine> _Unsigned __up_to(_Engine &__engine, _Unsigned __top) {
  const _Unsigned __span = _Unsigned(__engine.max()) - _Unsigned(__engine.min());
  if (__top == __span) return __engine() - __engine.min();
  if (__top > __span) {
    // A number of two digits, whose base is the count of the engine's values.
    const _Unsigned __base = __span + 1;
    for (;;) {
      const _Unsigned __high = __base * __gnu::__up_to<_Unsigned>(__engine, __top / __base);
      const _Unsigned __low = __engine() - __engine.min();
      if (__low <= __top - __high) return __high + __low;
    }
  }
  if (__span == UINT32_MAX) return __gnu::__multiply_and_shift<uint32_t, uint64_t>(__engine, __top + 1);
  if (__span == UINT64_MAX) return __gnu::__multiply_and_shift<uint64_t, __uint128_t>(__engine, __top + 1);
  const _Unsigned __share = __span / (__top + 1);
  for (;;) {
    const _Unsigned __drawn = _Unsigned(__engine() - __engine.min()) / __share;
    if (__drawn <= __top) return __drawn;
  }
}

// Both ends are included.
template <class _Int, class _Engine> _Int __between(_Engine &__engine, _Int __low, _Int __high) {
  typedef typename common_type<decltype(__engine()), typename make_unsigned<_Int>::type, unsigned>::type _Unsigned;
  return _Int(__gnu::__up_to<_Unsigned>(__engine, _Unsigned(__high) - _Unsigned(__low)) + _Unsigned(__low));
}

} // namespace __gnu

template <class _Real, size_t __wanted_bits, class _Engine> _Real generate_canonical(_Engine &__engine) {
  // On x86-64 a long double holds 64 bits, so no more are drawn.
  const size_t __digits = numeric_limits<_Real>::digits < 64 ? numeric_limits<_Real>::digits : 64;
  const size_t __bits = __wanted_bits < __digits ? __wanted_bits : __digits;
  const uint64_t __span = __engine.max() - __engine.min();
  const size_t __bits_per_draw = __span == UINT64_MAX ? 64 : 63 - __builtin_clzll(__span + 1);
  const _Real __base = __span == UINT64_MAX ? _Real(18446744073709551616.0) : _Real(__span + 1);
  _Real __sum = 0, __weight = 1;
  for (size_t __drawn = 0; __drawn == 0 || __drawn < __bits; __drawn += __bits_per_draw) {
    __sum += _Real(__engine() - __engine.min()) * __weight;
    __weight *= __base;
  }
  // The sum may have been rounded up to the weight.
  return __sum < __weight ? __sum / __weight : 1 - numeric_limits<_Real>::epsilon() / 2;
}

_LIBCPP_END_NAMESPACE_STD
_LIBCPP_POP_MACROS
