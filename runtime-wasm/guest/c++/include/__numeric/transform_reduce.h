// Stands in for libc++'s header, to combine the terms in the order that g++ does.
#pragma once
#include <__numeric/reduce.h>

#if _LIBCPP_STD_VER >= 17
_LIBCPP_BEGIN_NAMESPACE_STD

template <class _Iterator, class _Sum, class _Combine, class _Term>
constexpr _Sum transform_reduce(_Iterator __first, _Iterator __last, _Sum __start, _Combine __combine, _Term __term) {
  return __gnu::__reduce(std::move(__start), __combine, __term, __last, __first);
}

template <class _Iterator, class _Other, class _Sum, class _Combine, class _Term>
constexpr _Sum transform_reduce(_Iterator __first, _Iterator __last, _Other __other, _Sum __start, _Combine __combine,
                                _Term __term) {
  return __gnu::__reduce(std::move(__start), __combine, __term, __last, __first, __other);
}

template <class _Iterator, class _Other, class _Sum>
constexpr _Sum transform_reduce(_Iterator __first, _Iterator __last, _Other __other, _Sum __start) {
  return std::transform_reduce(__first, __last, __other, std::move(__start), plus<>(), multiplies<>());
}

_LIBCPP_END_NAMESPACE_STD
#endif
