// libc++'s header. g++ hashes a float's bytes as it does a string's.
#pragma once
#include_next <__functional/hash.h>

_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {
template <class _Real> struct __float_hash : __unary_function<_Real, size_t> {
  size_t operator()(_Real __value) const _NOEXCEPT {
    return __value == 0 ? 0 : std::__hash_memory(&__value, sizeof __value);
  }
};
} // namespace __gnu

template <> struct hash<float> : __gnu::__float_hash<float> {};
template <> struct hash<double> : __gnu::__float_hash<double> {};
_LIBCPP_END_NAMESPACE_STD
