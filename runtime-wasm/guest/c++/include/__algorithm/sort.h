// libc++'s header, with g++'s order of equal elements. libc++'s faster sort remains for numbers in
// their natural order, unless there is a NaN or a negative zero: equal ones cannot be told apart.
#pragma once
#include <__gnu/introsort.h>

_LIBCPP_BEGIN_NAMESPACE_STD
template <class _Policy, class _Iterator, class _Less>
_LIBCPP_CONSTEXPR_SINCE_CXX20 void __sort_impl(_Iterator __first, _Iterator __last, _Less &__less);
_LIBCPP_END_NAMESPACE_STD

// This renames only the definition, as calls have <...>.
#define __sort_impl(...) __libcxx_sort_impl(__VA_ARGS__)
#include_next <__algorithm/sort.h>
#undef __sort_impl

#include <__type_traits/is_floating_point.h>

_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

template <class _Policy, class _Iterator, class _Less>
_LIBCPP_CONSTEXPR_SINCE_CXX20 void __sort_as(false_type, _Iterator __first, _Iterator __last, _Less &__less) {
  __introspective<_Policy, _Iterator, _Less> __steps = {__less};
  __steps.__sort(__first, __last);
}

template <class _Policy, class _Iterator, class _Less>
_LIBCPP_CONSTEXPR_SINCE_CXX20 void __sort_as(true_type, _Iterator __first, _Iterator __last, _Less &__less) {
  if (is_floating_point<typename iterator_traits<_Iterator>::value_type>::value) {
    for (_Iterator __each = __first; __each != __last; ++__each)
      if (__libcpp_is_constant_evaluated() || *__each != *__each ||
          (*__each == 0 && __builtin_signbit(double(*__each))))
        return __gnu::__sort_as<_Policy>(false_type(), __first, __last, __less);
  }
  std::__libcxx_sort_impl<_Policy>(__first, __last, __less);
}

template <class _Policy, class _Iterator, class _Less>
_LIBCPP_CONSTEXPR_SINCE_CXX20 void __sort(_Iterator __first, _Iterator __last, _Less &__less) {
  typedef typename iterator_traits<_Iterator>::value_type _Value;
  const bool __is_natural =
      __desugars_to_v<__less_tag, _Less, _Value, _Value> || __desugars_to_v<__greater_tag, _Less, _Value, _Value>;
  __gnu::__sort_as<_Policy>(_BoolConstant<is_arithmetic<_Value>::value && __is_natural>(), __first, __last, __less);
}

// Defined by <algorithm> in the parallel mode.
template <class _Iterator, class _Less> void __sort_with_threads(_Iterator __first, _Iterator __last, _Less &__less);

} // namespace __gnu

template <class _Policy, class _Iterator, class _Less>
_LIBCPP_CONSTEXPR_SINCE_CXX20 void __sort_impl(_Iterator __first, _Iterator __last, _Less &__less) {
#if defined _GLIBCXX_PARALLEL && __cplusplus >= 201103L
  if constexpr (is_same<_Policy, _ClassicAlgPolicy>::value && is_reference<decltype(*__first)>::value)
    if (!__libcpp_is_constant_evaluated()) return __gnu::__sort_with_threads(__first, __last, __less);
#endif
  __gnu::__sort<_Policy>(__first, __last, __less);
}
_LIBCPP_END_NAMESPACE_STD
