// Stands in for libc++'s header. g++ combines four terms at a time, and a sum of floats shows that.
#pragma once
#include <__functional/operations.h>
#include <__iterator/iterator_traits.h>
#include <__utility/move.h>

#if _LIBCPP_STD_VER >= 17
_LIBCPP_BEGIN_NAMESPACE_STD
namespace __gnu {

// __term takes one element of each range.
template <class _Sum, class _Combine, class _Term, class _Iterator, class... _Others>
constexpr _Sum __reduce(_Sum __sum, _Combine &__combine, _Term &&__term, _Iterator __last, _Iterator __next,
                        _Others... __others) {
  if constexpr ((__has_random_access_iterator_category<_Iterator>::value && ... &&
                 __has_random_access_iterator_category<_Others>::value)) {
    for (; __last - __next >= 4; __next += 4, ((__others += 4), ...)) {
      _Sum __front = __combine(__term(__next[0], __others[0]...), __term(__next[1], __others[1]...));
      _Sum __back = __combine(__term(__next[2], __others[2]...), __term(__next[3], __others[3]...));
      _Sum __four = __combine(__front, __back);
      __sum = __combine(__sum, __four);
    }
  }
  for (; __next != __last; ++__next, (void)(++__others, ...)) __sum = __combine(__sum, __term(*__next, *__others...));
  return __sum;
}

} // namespace __gnu

template <class _Iterator, class _Sum = typename iterator_traits<_Iterator>::value_type, class _Combine = plus<>>
constexpr _Sum reduce(_Iterator __first, _Iterator __last, _Sum __start = {}, _Combine __combine = {}) {
  const auto __itself = [](auto &&__element) -> decltype(auto) { return static_cast<decltype(__element)>(__element); };
  return __gnu::__reduce(std::move(__start), __combine, __itself, __last, __first);
}

_LIBCPP_END_NAMESPACE_STD
#endif
