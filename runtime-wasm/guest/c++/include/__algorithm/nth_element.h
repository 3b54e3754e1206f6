// libc++'s header, with a selection that leaves the other elements where g++'s does. The macro
// renames only the definition, as calls have <...>.
#pragma once
#include <__gnu/introsort.h>

_LIBCPP_BEGIN_NAMESPACE_STD
template <class _Policy, class _Iterator, class _Less>
_LIBCPP_CONSTEXPR_SINCE_CXX14 void __nth_element_impl(_Iterator __first, _Iterator __nth, _Iterator __last,
                                                      _Less &__less) {
  __gnu::__introspective<_Policy, _Iterator, _Less> __steps = {__less};
  __steps.__select(__first, __nth, __last);
}
_LIBCPP_END_NAMESPACE_STD

#define __nth_element_impl(...) __libcxx_nth_element_impl(__VA_ARGS__)
#include_next <__algorithm/nth_element.h>
#undef __nth_element_impl
