// Two helpers of g++'s <algorithm> that programs call by name.
#pragma once
#include <__config>

_LIBCPP_BEGIN_NAMESPACE_STD

// Euclid's algorithm. Unlike std::gcd it may give a negative result for a negative argument.
template <class _Number> _LIBCPP_CONSTEXPR_SINCE_CXX14 _Number __gcd(_Number __a, _Number __b) {
  for (;;) {
    if (__b == 0) return __a;
    __a = __a % __b;
    if (__a == 0) return __b;
    __b = __b % __a;
  }
}

// The position of the highest set bit. Zero is outside the domain.
inline _LIBCPP_CONSTEXPR unsigned long long __lg(unsigned long long __n) { return 63 - __builtin_clzll(__n); }
inline _LIBCPP_CONSTEXPR long long __lg(long long __n) { return 63 - __builtin_clzll(__n); }
inline _LIBCPP_CONSTEXPR unsigned long __lg(unsigned long __n) { return 63 - __builtin_clzl(__n); }
inline _LIBCPP_CONSTEXPR long __lg(long __n) { return 63 - __builtin_clzl(__n); }
inline _LIBCPP_CONSTEXPR unsigned __lg(unsigned __n) { return 31 - __builtin_clz(__n); }
inline _LIBCPP_CONSTEXPR int __lg(int __n) { return 31 - __builtin_clz(__n); }

_LIBCPP_END_NAMESPACE_STD
